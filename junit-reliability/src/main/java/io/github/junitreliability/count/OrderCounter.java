package io.github.junitreliability.count;

import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.term.Law;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The weight of the valuations that respect a partial order, by dynamic programming over its
 * down-sets: the greatest value is given to some maximal variables, and the rest lie below it.
 *
 * <p>The line is cut into segments on which every law is constant. On each, the weight of the
 * valuations up to a bound is a polynomial in that bound (Stanley's order polynomial), so it is
 * computed for a few bounds and extrapolated to the segment's end.
 */
final class OrderCounter {
  private static final long MOST_REMEMBERED_NUMBERS = 1 << 20;

  private final Poset poset;
  private final Law[] laws;
  private final long[] distinct;
  private final long[] above;
  private final Budget budget;
  private final List<Segment> segments = new ArrayList<>();
  private final Map<Digest, BigInteger[]> remembered = new HashMap<>();
  private int samples;
  private boolean exhausted;

  /**
   * @param first the index of its first sample, which is for a bound just below its start
   * @param extrapolation the factors of its samples whose sum is the weight up to its end
   */
  private record Segment(long start, int first, BigInteger[] extrapolation) {}

  private OrderCounter(Poset poset, List<Var> variables, Budget budget) {
    this.poset = poset;
    this.budget = budget;
    laws = new Law[poset.size()];
    distinct = new long[laws.length];
    above = new long[laws.length];
    for (int i = 0; i < laws.length; i++) {
      laws[i] = variables.get(i).law();
      above[i] = poset.above(i);
    }
  }

  /** Null if the budget ends first. */
  static @Nullable BigInteger count(Poset poset, List<Var> variables, Budget budget) {
    OrderCounter counter = new OrderCounter(poset, variables, budget);
    long set = counter.mergeEquals();
    BigInteger product = BigInteger.ONE;
    for (long rest = set; rest != 0; ) {
      long next = Long.lowestOneBit(rest);
      BigInteger choices = counter.choicesIfLast(Poset.first(next), set);
      if (choices == null) {
        rest &= ~next;
      } else {
        product = product.multiply(choices);
        set &= ~next;
        rest = set;
      }
    }
    counter.cutSegments(set);
    for (long rest = set; rest != 0 && !counter.exhausted; ) {
      long component = counter.component(rest);
      Segment last = counter.segments.get(counter.segments.size() - 1);
      product = product.multiply(upToEnd(last, counter.weights(component, 0)));
      rest &= ~component;
    }
    return counter.exhausted ? null : product;
  }

  /** Lets the first of each class of equal variables stand for it, and returns those. */
  private long mergeEquals() {
    long representatives = 0;
    for (int i = 0; i < laws.length; i++) {
      int first = representative(i);
      representatives |= 1L << first;
      if (first != i) {
        laws[first] = Laws.times(laws[first], laws[i]);
      }
      for (long rest = poset.distinct(i); rest != 0; rest &= rest - 1) {
        distinct[first] |= 1L << representative(Poset.first(rest));
      }
    }
    return representatives;
  }

  private int representative(int value) {
    return Poset.first(poset.below(value) & above[value]);
  }

  /**
   * The weight left for a variable that must only differ from some that all differ from each other
   * (a simplicial vertex); null for any other. This counts "all different" at any size.
   */
  private @Nullable BigInteger choicesIfLast(int value, long set) {
    Law law = laws[value];
    long neighbours = distinct[value] & set;
    if (((poset.below(value) | above[value]) & set) != 1L << value || law.runs() > 1) {
      return null;
    }
    for (long rest = neighbours; rest != 0; rest &= rest - 1) {
      int other = Poset.first(rest);
      if ((neighbours & ~distinct[other]) != 1L << other
          || laws[other].lo() < law.lo()
          || laws[other].hi() > law.hi()) {
        return null;
      }
    }
    BigInteger taken = BigInteger.valueOf(Long.bitCount(neighbours));
    BigInteger free = Laws.exactSize(law.lo(), law.hi()).subtract(taken).max(BigInteger.ZERO);
    return free.multiply(law.weightOfRun(0));
  }

  private void cutSegments(long set) {
    long start = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;
    List<Laws.Cursor> cursors = new ArrayList<>();
    for (long rest = set; rest != 0; rest &= rest - 1) {
      cursors.add(new Laws.Cursor(laws[Poset.first(rest)]));
      start = Math.min(start, laws[Poset.first(rest)].lo());
      last = Math.max(last, laws[Poset.first(rest)].hi());
    }
    int degree = Long.bitCount(set);
    for (boolean more = set != 0; more && !exhausted; ) {
      long end = last;
      for (Laws.Cursor cursor : cursors) {
        cursor.moveTo(start);
        end = Math.min(end, cursor.end());
      }
      BigInteger[] factors = Polynomials.extrapolation(Laws.exactSize(start, end), degree);
      segments.add(new Segment(start, samples, factors));
      samples += factors.length;
      exhausted = !budget.spend(8L * factors.length);
      more = end < last;
      start = end + 1;
    }
  }

  private static BigInteger upToEnd(Segment segment, BigInteger[] weights) {
    return Polynomials.extrapolate(segment.extrapolation(), weights, segment.first());
  }

  /** The variables of a set that are related, however indirectly, to its first. */
  private long component(long set) {
    long reached = Long.lowestOneBit(set);
    for (long done = 0; done != reached; ) {
      int value = Poset.first(reached & ~done);
      done |= 1L << value;
      reached |= (poset.below(value) | above[value] | distinct[value]) & set;
    }
    return reached;
  }

  /**
   * For each sampled bound, the weight of a connected set's valuations up to it in which the barred
   * variables, a down-set, stay below it.
   */
  private BigInteger[] weights(long set, long barred) {
    Digest key = new Hasher('d').add(set).add(barred).digest();
    BigInteger[] known = remembered.get(key);
    if (known != null) {
      return known;
    }
    BigInteger[] weights = new BigInteger[samples];
    Arrays.fill(weights, BigInteger.ZERO);
    exhausted |= (long) remembered.size() * samples > MOST_REMEMBERED_NUMBERS;
    for (long passed = barred; passed != set && !exhausted; ) {
      int top = Poset.first(set & ~passed);
      while ((above[top] & set) != 1L << top) {
        top = Poset.first(above[top] & set & ~(1L << top));
      }
      addWithTop(weights, top, set, passed);
      passed |= poset.below(top) & set;
    }
    // What remains are the valuations in which no variable reaches the bound.
    BigInteger[] lower = barred == 0 ? weights : weights(set, 0);
    BigInteger carried = BigInteger.ZERO;
    for (Segment segment : segments) {
      weights[segment.first()] = carried;
      for (int i = segment.first() + 1; i < segment.first() + segment.extrapolation().length; i++) {
        weights[i] = weights[i].add(lower[i - 1]);
      }
      carried = barred == 0 ? upToEnd(segment, weights) : carried;
    }
    remembered.put(key, weights);
    return weights;
  }

  /** Adds the valuations in which a maximal variable is at the bound. */
  private void addWithTop(BigInteger[] sum, int top, long set, long barred) {
    long lower = barred;
    for (long rest = distinct[top] & set; rest != 0; rest &= rest - 1) {
      lower |= poset.below(Poset.first(rest));
    }
    List<BigInteger[]> parts = new ArrayList<>();
    for (long rest = set & ~(1L << top); rest != 0; ) {
      long component = component(rest);
      parts.add(weights(component, lower & component));
      rest &= ~component;
    }
    exhausted |= !budget.spend(8 + samples * (2L + parts.size()));
    for (Segment segment : segments) {
      BigInteger weight = laws[top].weight(segment.start());
      for (int j = 1; j < segment.extrapolation().length && weight.signum() != 0; j++) {
        BigInteger product = weight;
        for (BigInteger[] part : parts) {
          product = product.multiply(part[segment.first() + j]);
        }
        sum[segment.first() + j] = sum[segment.first() + j].add(product);
      }
    }
  }
}
