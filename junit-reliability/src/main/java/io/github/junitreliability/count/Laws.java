package io.github.junitreliability.count;

import io.github.junitreliability.term.Law;
import java.math.BigInteger;

/** Arithmetic on laws as tables of raw weights: the results have the denominator 1. */
final class Laws {
  /** The law without any weight. */
  static final Law NONE = point(0, BigInteger.ZERO);

  private Laws() {}

  static Law point(long value, BigInteger weight) {
    return Law.ofRuns(new long[] {value}, value, new BigInteger[] {weight}, BigInteger.ONE);
  }

  /** The number of values in the law's range, roughly. */
  static double size(Law law) {
    return size(law.lo(), law.hi());
  }

  static double size(long lo, long hi) {
    long width = hi - lo;
    return (width < 0 ? 0x1p64 : 0) + width + 1;
  }

  static BigInteger exactSize(long lo, long hi) {
    return BigInteger.valueOf(hi).subtract(BigInteger.valueOf(lo)).add(BigInteger.ONE);
  }

  /** The number of values that have weight, roughly. */
  static double possibleValues(Law law) {
    double values = 0;
    for (int run = 0; run < law.runs(); run++) {
      values += law.weightOfRun(run).signum() * size(law.start(run), law.end(run));
    }
    return values;
  }

  static BigInteger total(Law law) {
    return law.weight(law.lo(), law.hi());
  }

  /** About how much memory the law takes. */
  static long bytes(Law law) {
    return law.runs() * (80L + law.weightOfRun(law.runs() / 2).bitLength() / Byte.SIZE);
  }

  /** Weight 1 for each value that has any. */
  static Law support(Law law) {
    Runs runs = new Runs();
    for (int run = 0; run < law.runs(); run++) {
      runs.add(law.start(run), law.end(run), BigInteger.valueOf(law.weightOfRun(run).signum()));
    }
    return runs.build();
  }

  /** Moves the values by an offset, and multiplies the weights by a fraction. */
  static Law shift(Law law, long offset, BigInteger numerator, BigInteger denominator) {
    Runs runs = new Runs();
    boolean same = numerator.equals(BigInteger.ONE);
    for (int run = 0; run < law.runs(); run++) {
      BigInteger weight = same ? law.weightOfRun(run) : law.weightOfRun(run).multiply(numerator);
      runs.add(law.start(run) + offset, law.end(run) + offset, weight);
    }
    return runs.build(denominator);
  }

  static Law plus(Law a, Law b) {
    return combine(a, b, true);
  }

  static Law times(Law a, Law b) {
    return combine(a, b, false);
  }

  private static Law combine(Law a, Law b, boolean add) {
    Runs runs = new Runs();
    long last = Math.max(a.hi(), b.hi());
    for (long from = Math.min(a.lo(), b.lo()); ; ) {
      long to = Math.min(last, Math.min(endOfRun(a, from), endOfRun(b, from)));
      BigInteger weight = a.weight(from);
      runs.add(from, to, add ? weight.add(b.weight(from)) : weight.multiply(b.weight(from)));
      if (to == last) {
        return runs.build();
      }
      from = to + 1;
    }
  }

  /** The last value up to which the weight stays as it is at any given value. */
  static long endOfRun(Law law, long value) {
    if (value < law.lo()) {
      return law.lo() - 1;
    }
    return value > law.hi() ? Long.MAX_VALUE : law.end(law.runOf(value));
  }
}
