package io.github.junitreliability.analysis.fallback;

import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.RealJvm;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.result.Interval;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;

/** Runs one seeded sample, whose size is fixed beforehand, of a profile's grey mass. */
final class Sampler {
  private static final int LEAST_RUNS_PER_SECOND = 100;
  private static final int MOST_RUNS_PER_SECOND = 1_000;
  private static final int MAX_RUNS = 10_000_000;

  /** With this many times the runs that prove a flawless system, a nearly flawless one passes. */
  private static final int MARGIN = 4;

  private Sampler() {}

  /** The most runs that a sample takes in a time budget. */
  static long mostRuns(Duration timeBudget) {
    return Math.min(MAX_RUNS, seconds(timeBudget) * MOST_RUNS_PER_SECOND);
  }

  /** The size follows from the annotation alone, so it is the same on every machine. */
  static long size(double level, double minReliability, Duration timeBudget) {
    double flawless = minReliability < 1 ? Math.log((1 - level) / 2) / Math.log(minReliability) : 0;
    long least = seconds(timeBudget) * LEAST_RUNS_PER_SECOND;
    return Math.min(mostRuns(timeBudget), Math.max(least, (long) Math.ceil(MARGIN * flawless)));
  }

  private static long seconds(Duration timeBudget) {
    return Math.max(1, Math.min(MAX_RUNS, timeBudget.toSeconds()));
  }

  static Sampling sample(RealJvm jvm, InputSpace space, SamplePlan plan, long size) {
    // Where paths have lost track of their inputs, a sample of all inputs covers them still.
    boolean plain = plan.grey().stream().allMatch(path -> Whole.canBeMade(path.origin()));
    Population all = plain ? null : Population.ofAll(plan, space);
    boolean whole = all != null && !all.isEmpty();
    Population population = all != null && whole ? all : Population.ofGrey(plan, space);
    if (population.isEmpty()) {
      return Sampling.NONE;
    }
    Lots lots = new Lots();
    Counts counts = new Counts();
    Set<Population.Part> withdrawn = new HashSet<>();
    BigFraction mass = population.mass();
    boolean ran = false;
    for (long member = 0; member < size; member++) {
      Population.Part part = population.pick(lots.random());
      if (withdrawn.contains(part) || System.nanoTime() - plan.deadline() >= 0) {
        counts.skip();
        continue;
      }
      Run run = jvm.run(part.draw(lots), lots, plan.deadline());
      counts.add(run);
      ran |= !(run.ending() instanceof Ending.Unknown);
      if (rulesOutSampling(run)) {
        withdrawn.add(part);
        mass = mass.subtract(part.mass());
      }
    }
    if (!ran || (whole ? !withdrawn.isEmpty() : Decimals.sign(mass) == 0)) {
      return new Sampling(null, counts.findings(), null);
    }
    Interval interval =
        whole
            ? Decided.of(plan, BigFraction.ZERO)
                .narrow(Decided.NOTHING.reliability(counts, plan.level()))
            : Decided.of(plan, population.mass()).reliability(counts, plan.level());
    BigFraction sampled = whole ? greyMass(plan) : mass;
    return new Sampling(
        counts.toSample(amongAccepted(sampled, plan), interval), counts.findings(), null);
  }

  /**
   * Whether the run shows that its path must not count as sampled. The path's members stay in the
   * sample as unfinished, since dropping them after the fact would bias it.
   */
  static boolean rulesOutSampling(Run run) {
    return run.ending() instanceof Ending.Unknown unknown
        && (unknown.cause() == Ending.Cause.NOT_A_FUNCTION
            || unknown.cause() == Ending.Cause.NO_SET_UP);
  }

  static BigFraction greyMass(SamplePlan plan) {
    return plan.grey().stream()
        .map(path -> plan.measure().mass(path.region()).lower().multiply(path.weight()))
        .reduce(BigFraction.ZERO, BigFraction::add);
  }

  static BigFraction amongAccepted(BigFraction mass, SamplePlan plan) {
    return mass.divide(BigFraction.ONE.subtract(plan.rejected()));
  }
}
