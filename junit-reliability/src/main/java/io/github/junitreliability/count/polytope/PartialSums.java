package io.github.junitreliability.count.polytope;

import static io.github.junitreliability.count.core.OutOfSteps.spend;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.OutOfSteps;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Counts many narrow variables by giving them values one after another. All that matters of the
 * earlier values is the span that each begun slab leaves to the rest of its sum, so assignments
 * that leave the same spans are counted together.
 */
final class PartialSums {
  private static final BigInteger NARROW = BigInteger.valueOf(1 << 12);

  /** Spans and their differences must fit a long. */
  private static final int MAX_BITS = 60;

  private static final int MAX_STATES = 1 << 18;
  private static final int MAX_CELLS = 1 << 22;

  private final Polytope polytope;
  private final Budget budget;
  private final List<Slab> waiting;

  /** What is left of the begun slabs' normals, each once and with a positive first coefficient. */
  private List<List<BigInteger>> open = List.of();

  /** The number of assignments so far that lead to each state. */
  private Map<State, BigInteger> states = Map.of(State.EMPTY, ONE);

  /** The two ends of a span for each open normal. */
  private static final class State {
    static final State EMPTY = new State(new long[0]);

    final long[] ends;

    State(long[] ends) {
      this.ends = ends;
    }

    /** Writes these spans in front of those of the slabs that have just begun. */
    long[] fill(long[] spans) {
      System.arraycopy(ends, 0, spans, 0, ends.length);
      return spans;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof State state && Arrays.equals(ends, state.ends);
    }

    /** {@link Arrays#hashCode} would give neighbouring states the same few codes. */
    @Override
    public int hashCode() {
      long hash = 0;
      for (long end : ends) {
        hash = (hash + end) * 0x9E3779B97F4A7C15L;
      }
      return Long.hashCode(hash);
    }
  }

  private PartialSums(Polytope polytope, Budget budget) {
    this.polytope = polytope;
    this.budget = budget;
    waiting = new ArrayList<>(polytope.slabs());
  }

  /** One variable may be wide, since the last one's values are not walked. */
  static boolean suits(Polytope polytope) {
    int wide = 0;
    List<Span> reach = new ArrayList<>();
    for (Span span : polytope.box()) {
      wide += span.size().compareTo(NARROW) > 0 ? 1 : 0;
      BigInteger magnitude = span.lo().abs().max(span.hi().abs());
      reach.add(new Span(magnitude.negate(), magnitude));
    }
    boolean suits = wide <= 1;
    for (Slab slab : polytope.slabs()) {
      suits = suits && Slab.range(slab.normal(), reach).hi().bitLength() <= MAX_BITS;
    }
    return suits;
  }

  static BigInteger count(Polytope polytope, Budget budget) {
    PartialSums sums = new PartialSums(polytope, budget);
    BitSet left = new BitSet();
    left.set(0, polytope.dimension());
    while (!left.isEmpty()) {
      int variable = sums.next(left);
      left.clear(variable);
      sums.assign(variable);
    }
    return sums.states.getOrDefault(State.EMPTY, ZERO);
  }

  /** The variable that begins the fewest slabs and goes on with the most; a wide one comes last. */
  private int next(BitSet left) {
    spend(budget, 1 + (long) left.cardinality() * polytope.slabs().size() / 4);
    int best = -1;
    long leastCost = Long.MAX_VALUE;
    for (int i = left.nextSetBit(0); i >= 0; i = left.nextSetBit(i + 1)) {
      long cost = polytope.box().get(i).size().compareTo(NARROW) > 0 ? Integer.MAX_VALUE : 0;
      for (Slab slab : waiting) {
        cost += slab.mentions(i) ? 1 : 0;
      }
      for (List<BigInteger> normal : open) {
        cost -= Math.abs(normal.get(i).signum());
      }
      if (cost < leastCost) {
        leastCost = cost;
        best = i;
      }
    }
    return best;
  }

  /**
   * A sum as {@code coefficient * variable + rest}, where the rest ranges from least to most and is
   * {@code sign} times the next open normal at {@code target}. A sign of 0 means there is no rest.
   */
  private record Step(long coefficient, long least, long most, int sign, int target) {}

  private void assign(int variable) {
    List<List<BigInteger>> normals = new ArrayList<>(open);
    long[] spans = new long[2 * (open.size() + waiting.size())];
    for (int s = waiting.size() - 1; s >= 0; s--) {
      if (waiting.get(s).mentions(variable)) {
        Slab slab = waiting.remove(s);
        spans[2 * normals.size()] = slab.span().lo().longValue();
        spans[2 * normals.size() + 1] = slab.span().hi().longValue();
        normals.add(slab.normal());
      }
    }
    spend(budget, 3L * normals.size() * polytope.dimension());
    open = new ArrayList<>();
    Step[] steps = new Step[normals.size()];
    for (int s = 0; s < steps.length; s++) {
      steps[s] = step(normals.get(s), variable);
    }
    advance(polytope.box().get(variable), steps, spans);
  }

  private Step step(List<BigInteger> normal, int variable) {
    List<BigInteger> rest = new ArrayList<>(normal);
    long coefficient = rest.set(variable, ZERO).longValue();
    Span range = Slab.range(rest, polytope.box());
    int sign = 0;
    for (int i = 0; i < rest.size(); i++) {
      sign = sign == 0 ? rest.get(i).signum() : sign;
      rest.set(i, sign < 0 ? rest.get(i).negate() : rest.get(i));
    }
    if (sign != 0 && !open.contains(rest)) {
      open.add(rest);
    }
    return new Step(
        coefficient, range.lo().longValue(), range.hi().longValue(), sign, open.indexOf(rest));
  }

  /** Pays for the whole level first, so that one which cannot be finished is not begun. */
  private void advance(Span values, Step[] steps, long[] spans) {
    boolean valueMatters = false;
    for (Step step : steps) {
      valueMatters |= step.coefficient != 0 && step.sign != 0;
    }
    Map<State, BigInteger> before = states;
    long moves = 0;
    for (State state : before.keySet()) {
      moves += 1 + (valueMatters ? allowed(values, steps, state.fill(spans)).size : 0);
    }
    spend(budget, moves * (3 + steps.length / 3));
    states = new HashMap<>();
    for (Map.Entry<State, BigInteger> state : before.entrySet()) {
      Values allowed = allowed(values, steps, state.getKey().fill(spans));
      long walked = valueMatters ? allowed.size : Math.min(1, allowed.size);
      BigInteger ways =
          state.getValue().multiply(BigInteger.valueOf(valueMatters ? 1 : allowed.size));
      for (long value = allowed.first; value < allowed.first + walked; value++) {
        long[] left = leftBy(value, steps, spans);
        if (left != null) {
          states.merge(new State(left), ways, BigInteger::add);
        }
      }
      if (states.size() > Math.min(MAX_STATES, MAX_CELLS / (1 + 2 * open.size()))) {
        throw new OutOfSteps();
      }
    }
  }

  private record Values(long first, long size) {}

  private static Values allowed(Span values, Step[] steps, long[] spans) {
    long from = values.lo().longValue();
    long to = values.hi().longValue();
    for (int s = 0; s < steps.length; s++) {
      long a = steps[s].coefficient;
      long lo = spans[2 * s] - steps[s].most;
      long hi = spans[2 * s + 1] - steps[s].least;
      if (a != 0) {
        from = Math.max(from, -Math.floorDiv(a > 0 ? -lo : -hi, a));
        to = Math.min(to, Math.floorDiv(a > 0 ? hi : lo, a));
      }
    }
    return new Values(from, Math.max(0, to - from + 1));
  }

  /** The spans of the next open normals, or null if one is empty. */
  private long @Nullable [] leftBy(long value, Step[] steps, long[] spans) {
    long[] left = new long[2 * open.size()];
    for (int i = 0; i < left.length; i++) {
      left[i] = i % 2 == 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
    for (int s = 0; s < steps.length; s++) {
      Step step = steps[s];
      if (step.sign != 0) {
        long lo = Math.max(step.least, spans[2 * s] - step.coefficient * value);
        long hi = Math.min(step.most, spans[2 * s + 1] - step.coefficient * value);
        int at = 2 * step.target;
        left[at] = Math.max(left[at], step.sign > 0 ? lo : -hi);
        left[at + 1] = Math.min(left[at + 1], step.sign > 0 ? hi : -lo);
        if (left[at] > left[at + 1]) {
          return null;
        }
      }
    }
    return left;
  }
}
