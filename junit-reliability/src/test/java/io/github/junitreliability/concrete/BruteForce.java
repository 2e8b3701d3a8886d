package io.github.junitreliability.concrete;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** Runs some code once for each way in which its choices and draws can fall, like an odometer. */
public final class BruteForce extends UsageHook {
  /** Ends a run at a call of {@code Usage}, or because it has become too improbable to follow. */
  public static final class Ended extends Error {
    private static final long serialVersionUID = 1;

    private Ended(String why, Throwable recorded) {
      super(why, recorded, false, false);
    }

    public boolean isCutOff() {
      return getMessage().equals("cut off");
    }
  }

  /** For each choice of the present run, the option taken and the number of options. */
  private final List<int[]> wheels = new ArrayList<>();

  private final double leastMass;
  private int next;
  private BigFraction mass;

  private BruteForce(double leastMass) {
    this.leastMass = leastMass;
  }

  /** Makes all the runs. One whose draws have less than the least mass is cut off. */
  public static void forEachRun(double leastMass, Consumer<BruteForce> run) {
    BruteForce hook = new BruteForce(leastMass);
    hook.install();
    try {
      do {
        hook.next = 0;
        hook.mass = BigFraction.ONE;
        run.accept(hook);
      } while (hook.advance());
    } finally {
      uninstall();
    }
  }

  /** The probability of the present run's draws. */
  public BigFraction mass() {
    return mass;
  }

  private boolean advance() {
    while (!wheels.isEmpty()) {
      int[] last = wheels.get(wheels.size() - 1);
      if (++last[0] < last[1]) {
        return true;
      }
      wheels.remove(wheels.size() - 1);
    }
    return false;
  }

  /** Takes each option in turn, without a probability. */
  public int turn(int options) {
    if (next == wheels.size()) {
      wheels.add(new int[] {0, options});
    }
    return wheels.get(next++)[0];
  }

  /** Draws a position by its probability. */
  public int pick(List<BigFraction> probabilities) {
    if (mass.doubleValue() < leastMass) {
      throw new Ended("cut off", null);
    }
    int picked = turn(probabilities.size());
    mass = mass.multiply(probabilities.get(picked));
    return picked;
  }

  @Override
  public long between(long min, long max) {
    int options = Math.toIntExact(max - min + 1);
    return min + pick(Collections.nCopies(options, new BigFraction(1, options)));
  }

  @Override
  public boolean chance(double probability) {
    BigDecimal typed = BigDecimal.valueOf(probability);
    BigFraction p = new BigFraction(typed.unscaledValue(), BigInteger.TEN.pow(typed.scale()));
    return pick(List.of(BigFraction.ONE.subtract(p), p)) == 1;
  }

  @Override
  public void uncovered() {
    throw new Ended("uncovered", null);
  }

  @Override
  public void recordFailure(Throwable failure) {
    throw new Ended("failed", failure);
  }

  /** Knows only {@code binomial(n, p)}, as the sum of its trials. */
  @Override
  public int draw(String distribution) {
    String[] arguments = distribution.replaceAll("binomial\\(|\\)", "").split(", ");
    int hits = 0;
    for (int left = Integer.parseInt(arguments[0]); left > 0; left--) {
      hits += chance(Double.parseDouble(arguments[1])) ? 1 : 0;
    }
    return hits;
  }

  @Override
  public long draw(WeightFunction valueWeights) {
    throw new UnsupportedOperationException();
  }

  @Override
  public UsageHook forNewThread() {
    return this;
  }
}
