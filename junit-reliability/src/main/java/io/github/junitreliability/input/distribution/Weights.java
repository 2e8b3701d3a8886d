package io.github.junitreliability.input.distribution;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Normalises relative weights to a {@link WeightFunction}. */
public final class Weights {
  private Weights() {}

  /** The distribution that gives each code from 0 its weight. */
  public static WeightFunction table(List<BigFraction> weights) {
    NavigableMap<CodeRange, BigFraction> runs = new TreeMap<>();
    for (BigFraction weight : weights) {
      runs.put(new CodeRange(runs.size(), runs.size()), weight);
    }
    return exact(new CodeRange(0, weights.size() - 1L), runs);
  }

  /** The distribution that gives these codes equal weights. */
  public static WeightFunction uniformOn(long[] codes) {
    NavigableMap<CodeRange, BigInteger> runs = new TreeMap<>();
    for (long code : codes) {
      runs.put(new CodeRange(code, code), BigInteger.ONE);
    }
    return whole(new CodeRange(runs.firstKey().lo(), runs.lastKey().hi()), runs);
  }

  /** As {@link #whole}, for fractions. */
  static WeightFunction exact(CodeRange range, NavigableMap<CodeRange, BigFraction> runs) {
    Iterator<BigInteger> weights = Decimals.wholeWeights(List.copyOf(runs.values())).iterator();
    NavigableMap<CodeRange, BigInteger> scaled = new TreeMap<>();
    runs.keySet().forEach(run -> scaled.put(run, weights.next()));
    return whole(range, scaled);
  }

  /**
   * The distribution over a range in which each code has the weight of the sub-range that holds it.
   * The sub-ranges are disjoint.
   */
  static WeightFunction whole(CodeRange range, NavigableMap<CodeRange, BigInteger> runs) {
    long[] starts = new long[2 * runs.size() + 1];
    BigInteger[] weights = new BigInteger[starts.length];
    starts[0] = range.lo();
    weights[0] = BigInteger.ZERO;
    int count = 1;
    BigInteger total = BigInteger.ZERO;
    for (Map.Entry<CodeRange, BigInteger> entry : runs.entrySet()) {
      CodeRange run = entry.getKey();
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
    return WeightFunction.ofRuns(
        Arrays.copyOf(starts, count), range.hi(), Arrays.copyOf(weights, count), total);
  }

  static CodeRange range(WeightFunction weights) {
    return new CodeRange(weights.lo(), weights.hi());
  }

  static ConfigurationException noMass() {
    return new ConfigurationException(
        "the distribution has no mass on the domain. Change its parameters, or widen the domain.");
  }
}
