package io.github.junitreliability.count.query;

import io.github.junitreliability.count.ModelCounter;
import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.Cache;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Rewrite;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.core.WeightFunctionBuilder;
import io.github.junitreliability.count.core.WeightFunctions;
import io.github.junitreliability.count.eliminate.Convolution;
import io.github.junitreliability.count.eliminate.Marginal;
import io.github.junitreliability.count.eliminate.SubtermElimination;
import io.github.junitreliability.count.eliminate.SumElimination;
import io.github.junitreliability.count.eliminate.TreeElimination;
import io.github.junitreliability.count.enumerate.Enumeration;
import io.github.junitreliability.count.simplify.BoundsPropagation;
import io.github.junitreliability.count.simplify.IndependentComponents;
import io.github.junitreliability.count.simplify.PeriodFolding;
import io.github.junitreliability.count.simplify.UnaryConstraintFolding;
import io.github.junitreliability.count.split.DigitSplit;
import io.github.junitreliability.count.split.DisjointUnionSplit;
import io.github.junitreliability.count.split.ShannonExpansion;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the weight of each value of a problem's observed term. */
public final class TermDistribution {
  private static final Cache<WeightFunction> LAWS = new Cache<>(72 << 20);

  /** Small enough to enumerate without looking for anything better. */
  private static final long QUICK = 5_000;

  /** About what it costs to count one value by the chain. */
  private static final long STEPS_PER_COUNT = 5_000;

  private static final List<Rewrite> STRUCTURAL =
      List.of(new UnaryConstraintFolding(), new DisjointUnionSplit());

  private static final List<Rewrite> REDUCTIONS =
      List.of(
          new SumElimination(false),
          new PeriodFolding(),
          new SubtermElimination(),
          new TreeElimination(false));

  private static final List<Rewrite> SPLITS = List.of(new DigitSplit(), new ShannonExpansion());

  private final int maxValues;
  private final Budget budget;

  private TermDistribution(int maxValues, Budget budget) {
    this.maxValues = maxValues;
    this.budget = budget;
  }

  /** Raw weights, exactly; null if more values have weight, or the budget ends first. */
  public static @Nullable WeightFunction of(Problem problem, int maxValues, Budget budget) {
    return new TermDistribution(maxValues, budget).of(problem);
  }

  private @Nullable WeightFunction of(Problem problem) {
    Problem tight = BoundsPropagation.of(problem, budget);
    if (tight == null) {
      return WeightFunctions.NONE;
    }
    if (!budget.spend(1) || !tight.observed().within(Long.MIN_VALUE, Long.MAX_VALUE)) {
      return null;
    }
    // Each independent group becomes one variable, and the term a sum of those.
    BigInteger factor = BigInteger.ONE;
    Term sum = Term.of(tight.observed().constant());
    for (Problem group : IndependentComponents.of(tight)) {
      Term part = group.observed();
      if (part.isConstant()) {
        Weight weight = ModelCounter.countGroup(group, budget);
        if (!weight.isExact()) {
          return null;
        }
        factor = factor.multiply(weight.lower());
      } else if (group.conditions().isEmpty() && part.size() == 1 && part.atom(0) instanceof Var) {
        sum = sum.plus(part);
      } else {
        BigInteger unit = part.content().multiply(BigInteger.valueOf(part.coefficient(0).signum()));
        Term primitive = Quotient.of(unit.signum() < 0 ? part.negate() : part, unit.abs());
        // A wrapped long is a remainder up to 2^64 less a constant, so the part alone may not fit.
        boolean fits = primitive.within(Long.MIN_VALUE, Long.MAX_VALUE);
        Term offset = fits ? Term.ZERO : Term.of(primitive.min()).minus(Term.of(Long.MIN_VALUE));
        WeightFunction law = ofGroup(group.observing(primitive.minus(offset)));
        if (law == null) {
          return null;
        }
        sum = sum.plus(group.variables().get(0).withLaw(law).term().plus(offset).times(unit));
        factor = law.lo() == law.hi() ? factor.multiply(law.weightOfRun(0)) : factor;
      }
    }
    return factor.signum() == 0 ? WeightFunctions.NONE : ofSum(sum, factor);
  }

  private @Nullable WeightFunction ofSum(Term sum, BigInteger factor) {
    long offset = sum.constant().longValue();
    Term form = sum.withConstant(BigInteger.ZERO);
    WeightFunction law;
    if (form.isConstant()) {
      law = WeightFunctions.point(0, BigInteger.ONE);
    } else if (form.asAtom() instanceof Var variable) {
      law = variable.law();
    } else {
      Convolution convolution = Convolution.of(form);
      Problem free = new Problem(form.variables(), List.of(), sum);
      if (convolution != null && convolution.span() <= 4 * free.points()) {
        law = convolution.law(budget);
      } else {
        law = tally(free, budget.remaining());
        offset = 0;
      }
    }
    if (law == null || WeightFunctions.possibleValues(law) > maxValues) {
      return null;
    }
    boolean same = offset == 0 && factor.equals(BigInteger.ONE);
    return same ? law : WeightFunctions.shift(law, offset, factor, BigInteger.ONE);
  }

  private @Nullable WeightFunction ofGroup(Problem group) {
    Digest key = group.digest();
    WeightFunction law = LAWS.get(key, budget);
    if (law != null) {
      return law;
    }
    List<Problem> cases = rewrite(STRUCTURAL, group);
    return remember(key, cases != null ? ofCases(cases) : ofRenamed(group));
  }

  private @Nullable WeightFunction ofRenamed(Problem group) {
    Digest key = group.canonicalDigest(budget);
    WeightFunction law = LAWS.get(key, budget);
    return law != null ? law : remember(key, compute(group));
  }

  private @Nullable WeightFunction remember(Digest key, @Nullable WeightFunction law) {
    if (law != null) {
      LAWS.put(key, law, law.bytes(), budget);
    }
    return law;
  }

  private @Nullable WeightFunction compute(Problem group) {
    WeightFunction marginal = Marginal.of(group, budget);
    if (marginal != null) {
      return marginal;
    }
    if (Enumeration.within(group, QUICK) != null) {
      return tally(group, QUICK);
    }
    List<Problem> cases = rewrite(REDUCTIONS, group);
    if (cases == null && Enumeration.within(group, 20 * QUICK) == null) {
      cases =
          group.variables().size() > 1 || group.points() > 0x1p20 ? rewrite(SPLITS, group) : null;
    }
    if (cases != null) {
      return ofCases(cases);
    }
    Term term = group.observed();
    double values = Math.min(maxValues, term.max().subtract(term.min()).doubleValue() + 1);
    long limit =
        (long) Math.min((double) budget.remaining(), 20 * QUICK + values * STEPS_PER_COUNT);
    if (Enumeration.within(group, limit) != null) {
      return tally(group, limit);
    }
    WeightFunctionBuilder runs = new WeightFunctionBuilder();
    long lo = term.min().longValue();
    long hi = term.max().longValue();
    return byCounting(group, lo, hi, runs, new int[1]) ? runs.build() : null;
  }

  private @Nullable List<Problem> rewrite(List<Rewrite> rewrites, Problem group) {
    for (Rewrite rewrite : rewrites) {
      List<Problem> cases = rewrite.rewrite(group, budget);
      if (cases != null) {
        return cases;
      }
    }
    return null;
  }

  private @Nullable WeightFunction ofCases(List<Problem> cases) {
    WeightFunction sum = null;
    for (Problem each : cases) {
      WeightFunction law = of(each);
      if (law == null || !budget.spend(law.runs())) {
        return null;
      }
      sum = sum == null ? law : WeightFunctions.plus(sum, law);
    }
    return sum == null ? WeightFunctions.NONE : sum;
  }

  private @Nullable WeightFunction tally(Problem problem, long limit) {
    Enumeration enumeration = Enumeration.within(problem, limit);
    return enumeration == null ? null : enumeration.tally(maxValues, budget);
  }

  /** Halves the term's range, skipping the parts that have no weight. */
  private boolean byCounting(
      Problem group, long lo, long hi, WeightFunctionBuilder runs, int[] found) {
    Problem part = group.and(group.observed().between(lo, hi)).observing(Term.ZERO);
    Weight weight = ModelCounter.count(part, budget);
    if (weight.isZero() || !weight.isExact() || !budget.spend(1)) {
      return weight.isZero();
    }
    if (lo == hi) {
      runs.add(lo, hi, weight.lower());
      return ++found[0] <= maxValues;
    }
    long middle = lo + ((hi - lo) >>> 1);
    return byCounting(group, lo, middle, runs, found)
        && byCounting(group, middle + 1, hi, runs, found);
  }
}
