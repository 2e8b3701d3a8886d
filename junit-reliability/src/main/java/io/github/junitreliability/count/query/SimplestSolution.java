package io.github.junitreliability.count.query;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.split.DisjointUnionSplit;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds a solution that is easy to read: variable by variable, a value near zero. */
public final class SimplestSolution extends SelfReduction {
  private static final int FEW_RUNS = 16;
  private static final int PROBES = 100_000;

  /** Whether to count before entering a part. If not, only the simplest value is tried. */
  private final boolean counting;

  private SimplestSolution(boolean counting, CountContext context) {
    super(context);
    this.counting = counting;
  }

  /** Null if none was found, which can happen only when counting gives up. */
  public static @Nullable Map<Var, Long> of(
      Problem group, boolean countable, Supplier<CountContext> contexts) {
    Problem plain = withSupports(group);
    Map<Var, Long> values =
        DisjointUnionSplit.widest(plain) != null
            ? null
            : new SimplestSolution(false, contexts.get()).solve(plain);
    if (values == null && !countable) {
      values = new SolutionSampler(plain).byRejection(PROBES, new SplittableRandom(0));
    }
    return values != null ? values : new SimplestSolution(true, contexts.get()).solve(plain);
  }

  /** Only whether a value is possible matters here, and that is far quicker to count with. */
  private static Problem withSupports(Problem group) {
    Map<Var, WeightFunction> supports = new HashMap<>();
    for (Var variable : group.variables()) {
      if (variable.distribution().runs() > FEW_RUNS) {
        supports.put(variable, WeightFunctions.support(variable.distribution()));
      }
    }
    return group.withDistributions(supports, new Budget(0));
  }

  @Override
  @Nullable Long pick(WeightFunction distribution) {
    Long best = null;
    for (int run = 0; run < distribution.runs(); run++) {
      long nearest = Math.max(distribution.start(run), Math.min(distribution.end(run), 0));
      if (distribution.weightOfRun(run).signum() > 0
          && (best == null || Math.abs((double) nearest) <= Math.abs((double) best))) {
        best = nearest;
      }
    }
    return best;
  }

  /** The simplest value, then ranges on both sides of it that grow ever faster. */
  @Override
  List<Cond> divide(Problem group) {
    Var variable = Collections.min(group.variables(), Problem.BY_NAME);
    Long simplest = pick(variable.distribution());
    if (simplest == null) {
      return List.of();
    }
    Term offset = variable.term().minus(Term.of(simplest));
    BigInteger reach = offset.max().max(offset.min().negate());
    List<Cond> parts = new ArrayList<>(List.of(offset.between(0, 0)));
    for (BigInteger near = BigInteger.ZERO; counting && near.compareTo(reach) < 0; ) {
      // No range is more than half of the whole, so that the search is logarithmic.
      BigInteger first = near.add(BigInteger.ONE);
      near = near.add(first.pow(3).min(reach.shiftRight(1).max(BigInteger.ONE)));
      parts.add(Range.of(offset, first, near));
      parts.add(Range.of(offset.negate(), first, near));
    }
    return parts;
  }

  @Override
  boolean enter(Problem rest, List<Cond> parts) {
    List<Problem> doubtful = new ArrayList<>();
    for (Cond part : parts) {
      Problem within = rest.and(part);
      Weight weight = counting ? context.atMost(context.remaining() / 4).count(within) : Weight.ONE;
      if (weight.lower().signum() > 0) {
        return descend(within);
      } else if (!weight.isZero()) {
        doubtful.add(within);
      }
    }
    return doubtful.stream().anyMatch(this::descend);
  }
}
