package io.github.junitreliability.analysis.sample;

import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.input.usagemodel.UsageChain.Arc;
import io.github.junitreliability.result.UsageStatistics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Whittaker and Thomason's testing chain: the arcs of a usage chain, weighted by how often tests
 * passed over them. A pass that fails leads to a failure state instead, and from there to the
 * start, or to the arc's own target if the use went on. An end state leads to the start too.
 */
public final class TestingChain {
  /** The linear systems are dense. */
  public static final int MAX_STATES = 500;

  private final UsageChain usage;
  private final List<Passes> arcs = new ArrayList<>();
  private final Map<Arc, Passes> byArc = new HashMap<>();
  private final double[] stationary;

  /** For each state: the times that it was left, and that a use ended well in it. */
  private final long[] departures;

  private final long[] goodEnds;
  private final boolean[] reached;
  private long failuresAtStart;

  private static final class Passes {
    final Arc arc;
    final double probability;
    long good;
    long recovered;
    long fatal;

    Passes(Arc arc) {
      this.arc = arc;
      this.probability = Decimals.toDouble(arc.probability());
    }

    long failed() {
      return recovered + fatal;
    }

    long all() {
      return good + failed();
    }
  }

  TestingChain(UsageChain usage) {
    this.usage = usage;
    for (Arc arc : usage.arcs()) {
      Passes passes = new Passes(arc);
      arcs.add(passes);
      byArc.put(arc, passes);
    }
    int states = usage.states().size();
    departures = new long[states];
    goodEnds = new long[states];
    reached = new boolean[states];
    RealVector visits = visits(passes -> passes.probability);
    stationary = visits.mapDivide(visits.getL1Norm()).toArray();
  }

  /**
   * Adds a use.
   *
   * @param failedAfter how many steps had been taken at each failure
   */
  void add(List<Arc> steps, Set<Integer> failedAfter) {
    reached[0] = true;
    int count = steps.size();
    for (int i = 1; i <= count; i++) {
      boolean failed = failedAfter.contains(i) || (i == 1 && failedAfter.contains(0));
      pass(steps.get(i - 1), failed, i < count);
      if (i == count && failed) {
        return;
      }
    }
    int last = count == 0 ? 0 : steps.get(count - 1).to();
    if (count == 0 && !failedAfter.isEmpty()) {
      failuresAtStart++;
      departures[0]++;
    } else if (!usage.isEnd(last)) {
      goodEnds[last]++;
      departures[last]++;
    }
  }

  /** Adds one pass over an arc. */
  void pass(Arc arc, boolean failed, boolean wentOn) {
    Passes passes = Objects.requireNonNull(byArc.get(arc));
    departures[arc.from()]++;
    reached[arc.from()] = true;
    reached[arc.to()] |= !failed || wentOn;
    if (!failed) {
      passes.good++;
    } else if (wentOn) {
      passes.recovered++;
    } else {
      passes.fatal++;
    }
  }

  double stateCoverage() {
    int covered = 0;
    for (boolean state : reached) {
      covered += state ? 1 : 0;
    }
    return (double) covered / reached.length;
  }

  /** The share of the arcs that can be taken that were. */
  double arcCoverage() {
    return (double) arcs.stream().filter(passes -> passes.all() > 0 && isLive(passes)).count()
        / arcs.stream().filter(this::isLive).count();
  }

  /** The Kullback-Leibler rate in bits; infinite until every arc was passed without failure. */
  double discriminant() {
    double nats = 0;
    for (Passes passes : arcs) {
      if (isLive(passes)) {
        double tested = frequency(passes, passes.good);
        nats +=
            stationary[passes.arc.from()]
                * passes.probability
                * Math.log(passes.probability / tested);
      }
    }
    return nats / Math.log(2);
  }

  /** Whittaker's estimate: the chance that the testing chain reaches an end before a failure. */
  double reliability() {
    RealVector visits = visits(passes -> frequency(passes, passes.good));
    double early = 0;
    for (int state = 0; state < goodEnds.length; state++) {
      early +=
          goodEnds[state] == 0 ? 0 : visits.getEntry(state) * goodEnds[state] / departures[state];
    }
    return Math.min(1, early + atEnds(visits));
  }

  /**
   * Miller and Sayre's estimate: the usage chain's chance of reaching an end, where each arc works
   * with the mean of its Beta posterior from a uniform prior.
   */
  double millerSayre() {
    double starts = departures[0] == 0 ? 1 : 1 - (double) failuresAtStart / departures[0];
    return starts
        * atEnds(visits(passes -> passes.probability * (passes.good + 1) / (passes.all() + 2)));
  }

  /** Whittaker's mean time between failures: the mean recurrence time of the failure state. */
  double stepsBetweenFailures() {
    RealVector visits = testedVisits();
    double failures = failuresPerUse(visits);
    return (visits.getL1Norm() + failures) / failures;
  }

  List<UsageStatistics.State> states() {
    RealVector visits = testedVisits();
    double steps = visits.getL1Norm() + failuresPerUse(visits);
    List<UsageStatistics.State> states = new ArrayList<>();
    for (String name : usage.states()) {
      int state = states.size();
      states.add(
          new UsageStatistics.State(name, stationary[state], visits.getEntry(state) / steps));
    }
    return states;
  }

  List<UsageStatistics.Arc> arcs() {
    List<String> names = usage.states();
    return arcs.stream()
        .map(
            passes ->
                new UsageStatistics.Arc(
                    names.get(passes.arc.from()),
                    passes.arc.stimulus(),
                    names.get(passes.arc.to()),
                    passes.probability,
                    passes.all(),
                    passes.failed()))
        .toList();
  }

  private boolean isLive(Passes passes) {
    return passes.probability > 0 && stationary[passes.arc.from()] > 0;
  }

  private double frequency(Passes passes, long times) {
    return times == 0 ? 0 : (double) times / departures[passes.arc.from()];
  }

  private RealVector testedVisits() {
    return visits(passes -> frequency(passes, passes.good + passes.recovered));
  }

  private double failuresPerUse(RealVector visits) {
    double failures =
        failuresAtStart == 0 ? 0 : visits.getEntry(0) * failuresAtStart / departures[0];
    for (Passes passes : arcs) {
      failures += visits.getEntry(passes.arc.from()) * frequency(passes, passes.failed());
    }
    return failures;
  }

  private double atEnds(RealVector visits) {
    double sum = 0;
    for (int state = 0; state < visits.getDimension(); state++) {
      sum += usage.isEnd(state) ? visits.getEntry(state) : 0;
    }
    return sum;
  }

  /** The expected visits to each state in one use: the start's row of the fundamental matrix. */
  private RealVector visits(ToDoubleFunction<Passes> probability) {
    int states = usage.states().size();
    RealMatrix system = MatrixUtils.createRealIdentityMatrix(states);
    for (Passes passes : arcs) {
      system.addToEntry(passes.arc.to(), passes.arc.from(), -probability.applyAsDouble(passes));
    }
    RealVector start = new ArrayRealVector(states);
    start.setEntry(0, 1);
    return new LUDecomposition(system, 0).getSolver().solve(start);
  }
}
