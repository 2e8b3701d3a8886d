package io.github.junitreliability.count.proof;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.term.All;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Grid;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Product;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;

/**
 * 64 inputs, for which each condition is evaluated once. One that meets some conditions saves the
 * attempt to refute them. Half of them repeat a few values, as random ones would hardly ever do.
 */
final class Witnesses {
  private static final int LANES = Long.SIZE;
  private static final int COST_OF_NODE = 10;
  private static final int MOST_REPEATED = 4;

  private final SplittableRandom random = new SplittableRandom(0);
  private final long[] shared = random.longs((long) LANES * MOST_REPEATED).toArray();
  private final Map<Cond, Long> truths = new HashMap<>();
  private final Map<Atom, long[]> narrow = new HashMap<>();
  private final Map<Atom, BigInteger[]> wide = new HashMap<>();
  private final Budget budget;

  Witnesses(Budget budget) {
    this.budget = budget;
  }

  /** A bit for each input that meets all the conditions. */
  long meeting(List<? extends Node> conditions) {
    long all = -1;
    for (Node condition : conditions) {
      all &= all == 0 ? 0 : meeting((Cond) condition);
    }
    return all;
  }

  long meeting(Cond condition) {
    Long known = truths.get(condition);
    if (known == null) {
      budget.spend(COST_OF_NODE);
      known =
          condition instanceof Range range
              ? within(range) ^ (range.inside() ? 0 : -1)
              : condition instanceof All || condition.isTrue()
                  ? meeting(condition.children())
                  : condition.children().stream()
                      .mapToLong(part -> meeting((Cond) part))
                      .reduce(0, (a, b) -> a | b);
      truths.put(condition, known);
    }
    return known;
  }

  private long within(Range range) {
    IntPredicate inside;
    if (fits(range.form())) {
      long[] values = lowBits(range.form());
      long low = range.low().longValue();
      long high = range.high().longValue();
      inside = lane -> low <= values[lane] && values[lane] <= high;
    } else {
      BigInteger[] values = exact(range.form());
      inside =
          lane ->
              range.low().compareTo(values[lane]) <= 0 && values[lane].compareTo(range.high()) <= 0;
    }
    long lanes = 0;
    for (int lane = 0; lane < LANES; lane++) {
      lanes |= inside.test(lane) ? 1L << lane : 0;
    }
    return lanes;
  }

  private static boolean fits(Term term) {
    return term.within(Long.MIN_VALUE, Long.MAX_VALUE);
  }

  private long[] lowBits(Term term) {
    long[] sums = new long[LANES];
    Arrays.fill(sums, term.constant().longValue());
    budget.spend(term.size());
    for (int k = 0; k < term.size(); k++) {
      long factor = term.coefficient(k).longValue();
      long[] values = lowBits(term.atom(k));
      for (int lane = 0; lane < LANES; lane++) {
        sums[lane] += factor * values[lane];
      }
    }
    return sums;
  }

  private long[] lowBits(Atom atom) {
    long[] values = narrow.get(atom);
    if (values == null) {
      budget.spend(COST_OF_NODE);
      values = new long[LANES];
      Arrays.setAll(values, evaluate(atom));
      narrow.put(atom, values);
    }
    return values;
  }

  private IntToLongFunction evaluate(Atom atom) {
    if (atom instanceof Var variable) {
      return lane -> draw(variable.distribution(), lane);
    } else if (atom instanceof Choice choice) {
      long holds = meeting(choice.condition());
      long[] then = lowBits(choice.then());
      long[] otherwise = lowBits(choice.otherwise());
      return lane -> (holds >>> lane & 1) == 1 ? then[lane] : otherwise[lane];
    }
    long[] first = lowBits((Term) atom.children().get(0));
    if (atom instanceof Lookup lookup && !fits(lookup.index())) {
      BigInteger[] index = exact(lookup.index());
      return lane -> lookup.entry((long) index[lane].doubleValue());
    } else if (atom instanceof Lookup lookup) {
      return lane -> lookup.entry(first[lane]);
    } else if (atom instanceof Grid grid) {
      return lane -> grid.bitsAt(first[lane]);
    } else if (atom instanceof Call call) {
      long[] second = lowBits(call.right());
      return lane -> call.op().apply(first[lane], second[lane]);
    }
    BigInteger[] values = exact(atom);
    return lane -> values[lane].longValue();
  }

  private BigInteger[] exact(Term term) {
    BigInteger[] sums = new BigInteger[LANES];
    if (fits(term)) {
      long[] values = lowBits(term);
      Arrays.setAll(sums, lane -> BigInteger.valueOf(values[lane]));
      return sums;
    }
    budget.spend((long) LANES * term.size());
    Arrays.fill(sums, term.constant());
    for (int k = 0; k < term.size(); k++) {
      BigInteger factor = term.coefficient(k);
      BigInteger[] values =
          fits(term.atom(k).term()) ? exact(term.atom(k).term()) : exact(term.atom(k));
      Arrays.setAll(sums, lane -> sums[lane].add(factor.multiply(values[lane])));
    }
    return sums;
  }

  /** For the atoms that can exceed a long, or need all the bits of an operand that can. */
  private BigInteger[] exact(Atom atom) {
    BigInteger[] values = wide.get(atom);
    if (values != null) {
      return values;
    }
    budget.spend(LANES);
    values = new BigInteger[LANES];
    if (atom instanceof Choice choice) {
      long holds = meeting(choice.condition());
      BigInteger[] then = exact(choice.then());
      BigInteger[] otherwise = exact(choice.otherwise());
      Arrays.setAll(values, lane -> (holds >>> lane & 1) == 1 ? then[lane] : otherwise[lane]);
    } else if (atom instanceof Product product) {
      BigInteger[] left = exact(product.left());
      BigInteger[] right = exact(product.right());
      Arrays.setAll(values, lane -> left[lane].multiply(right[lane]));
    } else {
      BigInteger[] dividend = exact((Term) atom.children().get(0));
      Arrays.setAll(
          values,
          lane ->
              atom instanceof Mod mod
                  ? dividend[lane].mod(mod.modulus())
                  : Quotient.floor(dividend[lane], ((Quotient) atom).divisor()));
    }
    if (!fits(atom.term())) {
      wide.put(atom, values);
    }
    return values;
  }

  private long draw(WeightFunction weights, int lane) {
    int repeated = 1 + lane % MOST_REPEATED;
    // Inputs of one domain that use the same seed get the same value.
    SplittableRandom source =
        lane < LANES / 2 || random.nextInt(LANES / 2) > lane - LANES / 4
            ? random
            : new SplittableRandom(shared[lane * MOST_REPEATED + random.nextInt(repeated)]);
    int run = source.nextInt(weights.runs());
    while (weights.weightOfRun(run).signum() == 0 && run + 1 < weights.runs()) {
      run++;
    }
    long lo = weights.start(run);
    long hi = weights.end(run);
    long any = lo == hi ? lo : source.nextLong(lo, hi) + source.nextInt(2);
    long value =
        lane % 2 == 0
            ? any
            : switch (source.nextInt(6)) {
              case 0 -> lo;
              case 1 -> hi;
              case 2, 3 -> Math.max(lo, Math.min(hi, any >> source.nextInt(Long.SIZE)));
              default -> any;
            };
    return weights.weight(value).signum() > 0 ? value : weights.lowestPossible();
  }

  /** The values of some variables in one of the inputs. */
  Map<Var, Long> values(List<Var> variables, int lane) {
    return variables.stream()
        .collect(Collectors.toMap(input -> input, input -> lowBits(input)[lane]));
  }
}
