package io.github.junitreliability.analysis.sample;

import io.github.junitreliability.analysis.realrun.CompletedStructures;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.RealJvm;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.result.Interval;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Runs one seeded sample, whose size is fixed beforehand, of a profile's grey mass. */
public final class Sampler {
  private static final int LEAST_RUNS_PER_SECOND = 100;
  private static final int MOST_RUNS_PER_SECOND = 1_000;
  private static final int MAX_RUNS = 10_000_000;

  /** Beyond this budget the least size grows more slowly, so that slow runs can finish in time. */
  private static final double LINEAR_SECONDS = 30;

  /** With this many times the runs that prove a flawless system, a nearly flawless one passes. */
  private static final int MARGIN = 4;

  private final SamplePlan plan;
  private final Population population;
  private final boolean whole;
  private final @Nullable UsageTesting testing;
  private final SampleCounts counts = new SampleCounts();

  /** The parts that must not count as sampled. */
  private final Set<Population.Part> withdrawn = new HashSet<>();

  private Sampler(
      SamplePlan plan, Population population, boolean whole, @Nullable UsageTesting testing) {
    this.plan = plan;
    this.population = population;
    this.whole = whole;
    this.testing = testing;
  }

  /**
   * Prepares a sample of the grey paths, or else of all inputs. That also covers mass on no path,
   * and paths which have lost track of their inputs; and any other would bias the testing chain of
   * a usage model.
   */
  public static Sampler of(SamplePlan plan, InputSpace space, @Nullable UsageChain model) {
    if (model != null
        || Decimals.sign(plan.unlisted()) > 0
        || !plan.grey().stream().allMatch(path -> CompletedStructures.canBeMade(path.origin()))) {
      Population all = Population.ofAll(plan, space);
      if (!all.isEmpty()) {
        return new Sampler(
            plan, all, true, model == null ? null : new UsageTesting(model, plan.level()));
      }
    }
    return new Sampler(plan, Population.ofGrey(plan, space), false, null);
  }

  /** The size follows from the annotation alone, so it is the same on every machine. */
  public static long size(double level, double minReliability, Duration timeBudget) {
    double flawless = minReliability < 1 ? Math.log((1 - level) / 2) / Math.log(minReliability) : 0;
    double seconds = Math.max(1, timeBudget.toSeconds());
    double least = LEAST_RUNS_PER_SECOND * Math.min(seconds, Math.sqrt(LINEAR_SECONDS * seconds));
    double most = Math.min(MAX_RUNS, MOST_RUNS_PER_SECOND * seconds);
    return (long) Math.ceil(Math.min(most, Math.max(least, MARGIN * flawless)));
  }

  public Sampling run(RealJvm jvm, long size) {
    if (population.isEmpty()) {
      return Sampling.NONE;
    }
    SeededChooser lots = new SeededChooser();
    boolean ran = false;
    boolean late = false;
    for (long member = 0; member < size; member++) {
      Population.Part part = population.pick(lots.random());
      late |= System.nanoTime() - plan.deadline() >= 0;
      if (late || withdrawn.contains(part)) {
        counts.skip();
        continue;
      }
      Run run = jvm.run(part.draw(lots), lots, plan.deadline());
      counts.add(run);
      ran |= !(run.ending() instanceof Ending.Unknown);
      if (rulesOutSampling(run)) {
        if (whole) {
          return nothing();
        }
        withdrawn.add(part);
      }
      if (testing != null) {
        testing.add(run);
      }
    }
    return ran ? conclude(late) : nothing();
  }

  private Sampling conclude(boolean late) {
    BigFraction mass = whole ? plan.greyMass() : population.mass();
    MixedEstimate decided = MixedEstimate.of(plan, mass);
    for (Population.Part part : withdrawn) {
      mass = mass.subtract(part.mass());
    }
    if (Decimals.sign(mass) == 0) {
      return nothing();
    }
    Interval interval =
        whole
            ? decided.narrow(MixedEstimate.NOTHING.reliability(counts, plan.level()))
            : decided.reliability(counts, plan.level());
    String stop = late ? "the time budget ran out" : "the sample was complete";
    return new Sampling(
        counts.toSample(mass.divide(BigFraction.ONE.subtract(plan.rejected())), interval),
        counts.findings(),
        testing == null ? null : testing.statistics(stop, interval));
  }

  private Sampling nothing() {
    return new Sampling(null, counts.findings(), null);
  }

  /**
   * Whether the run shows that its path must not count as sampled. The path's members stay in the
   * sample as unfinished, since dropping them after the fact would bias it.
   */
  private static boolean rulesOutSampling(Run run) {
    return run.ending() instanceof Ending.Unknown unknown
        && (unknown.cause() == Ending.Cause.NOT_A_FUNCTION
            || unknown.cause() == Ending.Cause.NO_SET_UP);
  }
}
