package io.github.junitreliability.count.weights;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A set of longs, as ascending intervals that neither overlap nor touch. */
public final class IntervalSet {
  public static final IntervalSet NONE = new IntervalSet(new long[0]);

  /** The first and the last value of each interval in turn. */
  private final long[] ends;

  private IntervalSet(long[] ends) {
    this.ends = ends;
  }

  public static IntervalSet of(long lo, long hi) {
    return new IntervalSet(new long[] {lo, hi});
  }

  /** Collects intervals that come in the order of their first values. */
  public static final class Builder {
    private long[] ends = new long[4];
    private int length;

    public void add(long lo, long hi) {
      if (length > 0 && (lo <= ends[length - 1] || lo - 1 == ends[length - 1])) {
        ends[length - 1] = Math.max(hi, ends[length - 1]);
        return;
      }
      if (length == ends.length) {
        ends = Arrays.copyOf(ends, 2 * length);
      }
      ends[length++] = lo;
      ends[length++] = hi;
    }

    public IntervalSet build() {
      return new IntervalSet(Arrays.copyOf(ends, length));
    }
  }

  public int size() {
    return ends.length / 2;
  }

  long lo(int interval) {
    return ends[2 * interval];
  }

  long hi(int interval) {
    return ends[2 * interval + 1];
  }

  public IntervalSet intersect(IntervalSet other) {
    Builder both = new Builder();
    int i = 0;
    int j = 0;
    while (i < size() && j < other.size()) {
      long lo = Math.max(lo(i), other.lo(j));
      long hi = hi(i) < other.hi(j) ? hi(i++) : other.hi(j++);
      if (lo <= hi) {
        both.add(lo, hi);
      }
    }
    return both.build();
  }

  public IntervalSet union(IntervalSet other) {
    Builder either = new Builder();
    int i = 0;
    int j = 0;
    while (i < size() || j < other.size()) {
      if (j == other.size() || (i < size() && lo(i) < other.lo(j))) {
        either.add(lo(i), hi(i++));
      } else {
        either.add(other.lo(j), other.hi(j++));
      }
    }
    return either.build();
  }

  /** That the variable has one of these values: bounds, and a hole for each gap. */
  public Cond asCondition(Var variable) {
    if (size() == 0) {
      return Cond.FALSE;
    }
    Term term = variable.term();
    List<Cond> parts = new ArrayList<>(List.of(term.between(lo(0), hi(size() - 1))));
    for (int i = 1; i < size(); i++) {
      parts.add(term.between(hi(i - 1) + 1, lo(i) - 1).not());
    }
    return Cond.all(parts);
  }

  /** The indicator function: weight 1 on these values and 0 between them. */
  public WeightFunction indicator() {
    if (size() == 0) {
      return WeightFunctions.NONE;
    }
    WeightFunctionBuilder runs = new WeightFunctionBuilder();
    for (int i = 0; i < size(); i++) {
      runs.add(lo(i), hi(i), BigInteger.ONE);
    }
    return runs.build();
  }
}
