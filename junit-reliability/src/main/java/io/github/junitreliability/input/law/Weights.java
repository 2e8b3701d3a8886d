package io.github.junitreliability.input.law;

import io.github.junitreliability.input.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.term.Law;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.math3.fraction.BigFraction;

/** Builds laws that sum to 1 from relative weights. */
public final class Weights {
  private Weights() {}

  /** The law that gives each code from 0 its weight. */
  public static Law table(List<BigFraction> weights) {
    NavigableMap<Run, BigFraction> runs = new TreeMap<>();
    for (BigFraction weight : weights) {
      runs.put(new Run(runs.size(), runs.size()), weight);
    }
    return exact(new Run(0, weights.size() - 1L), runs);
  }

  /** The law that gives these codes equal weights. */
  public static Law uniformOn(long[] codes) {
    NavigableMap<Run, BigInteger> runs = new TreeMap<>();
    for (long code : codes) {
      runs.put(new Run(code, code), BigInteger.ONE);
    }
    return whole(new Run(runs.firstKey().lo(), runs.lastKey().hi()), runs);
  }

  /** As {@link #whole}, for fractions. */
  static Law exact(Run range, NavigableMap<Run, BigFraction> runs) {
    Iterator<BigInteger> weights = Decimals.wholeWeights(List.copyOf(runs.values())).iterator();
    NavigableMap<Run, BigInteger> scaled = new TreeMap<>();
    runs.keySet().forEach(run -> scaled.put(run, weights.next()));
    return whole(range, scaled);
  }

  /** The law over a range that gives each code of some disjoint runs its run's weight. */
  static Law whole(Run range, NavigableMap<Run, BigInteger> runs) {
    long[] starts = new long[2 * runs.size() + 1];
    BigInteger[] weights = new BigInteger[starts.length];
    starts[0] = range.lo();
    weights[0] = BigInteger.ZERO;
    int count = 1;
    BigInteger total = BigInteger.ZERO;
    for (Map.Entry<Run, BigInteger> entry : runs.entrySet()) {
      Run run = entry.getKey();
      count -= starts[count - 1] == run.lo() ? 1 : 0;
      starts[count] = run.lo();
      weights[count++] = entry.getValue();
      if (run.hi() < range.hi()) {
        starts[count] = run.hi() + 1;
        weights[count++] = BigInteger.ZERO;
      }
      total = total.add(entry.getValue().multiply(run.size()));
    }
    if (total.signum() == 0) {
      throw noMass();
    }
    return Law.ofRuns(
        Arrays.copyOf(starts, count), range.hi(), Arrays.copyOf(weights, count), total);
  }

  static Run range(Law law) {
    return new Run(law.lo(), law.hi());
  }

  static ConfigurationException noMass() {
    return new ConfigurationException(
        "the law has no mass on the domain. Change its parameters, or widen the domain.");
  }
}
