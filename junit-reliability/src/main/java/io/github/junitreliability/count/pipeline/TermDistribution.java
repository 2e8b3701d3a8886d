package io.github.junitreliability.count.pipeline;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.eliminate.Convolution;
import io.github.junitreliability.count.eliminate.Marginal;
import io.github.junitreliability.count.enumerate.Enumeration;
import io.github.junitreliability.count.simplify.BoundsPropagation;
import io.github.junitreliability.count.simplify.IndependentComponents;
import io.github.junitreliability.count.weights.WeightFunctionBuilder;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the weight of each value of a problem's observed term. */
final class TermDistribution {

  /** Small enough to enumerate without looking for anything better. */
  private static final long FEW_STEPS = 5_000;

  /** About what it costs to count the weight of one value. */
  private static final long STEPS_PER_COUNT = 5_000;

  private final StepPipeline pipeline;
  private final int maxValues;
  private final CountContext context;

  TermDistribution(StepPipeline pipeline, int maxValues, CountContext context) {
    this.pipeline = pipeline;
    this.maxValues = maxValues;
    this.context = context;
  }

  /**
   * The exact weights, over the denominator 1; null if more values have weight, or the budget ends
   * first.
   */
  @Nullable WeightFunction of(Problem problem) {
    Problem simplified = BoundsPropagation.of(problem, context);
    if (simplified == null) {
      return WeightFunctions.NONE;
    }
    if (!context.spend(1) || !simplified.observed().within(Long.MIN_VALUE, Long.MAX_VALUE)) {
      return null;
    }
    // Each independent group becomes one variable, and the term a sum of those.
    BigInteger factor = BigInteger.ONE;
    Term sum = Term.of(simplified.observed().constant());
    for (Problem group : IndependentComponents.of(simplified)) {
      Term part = group.observed();
      if (part.isConstant()) {
        Weight weight = pipeline.countGroup(group, context);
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
        WeightFunction distribution = ofGroup(group.observing(primitive.minus(offset)));
        if (distribution == null) {
          return null;
        }
        sum =
            sum.plus(
                group
                    .variables()
                    .get(0)
                    .withDistribution(distribution)
                    .term()
                    .plus(offset)
                    .times(unit));
        factor =
            distribution.lo() == distribution.hi()
                ? factor.multiply(distribution.weightOfRun(0))
                : factor;
      }
    }
    return factor.signum() == 0 ? WeightFunctions.NONE : ofSum(sum, factor);
  }

  private @Nullable WeightFunction ofSum(Term sum, BigInteger factor) {
    long offset = sum.constant().longValue();
    Term form = sum.withConstant(BigInteger.ZERO);
    WeightFunction distribution;
    if (form.isConstant()) {
      distribution = WeightFunctions.point(0, BigInteger.ONE);
    } else if (form.asAtom() instanceof Var variable) {
      distribution = variable.distribution();
    } else {
      Convolution convolution = Convolution.of(form);
      Problem free = new Problem(form.variables(), List.of(), sum);
      if (convolution != null && convolution.span() <= 4 * free.points()) {
        distribution = convolution.distribution(context);
      } else {
        distribution = tally(free, context.remaining());
        offset = 0;
      }
    }
    if (distribution == null || WeightFunctions.possibleValues(distribution) > maxValues) {
      return null;
    }
    boolean same = offset == 0 && factor.equals(BigInteger.ONE);
    return same
        ? distribution
        : WeightFunctions.shift(distribution, offset, factor, BigInteger.ONE);
  }

  private @Nullable WeightFunction ofGroup(Problem group) {
    Digest key = group.digest();
    WeightFunction distribution = context.caches().distributions().get(key, context.access());
    if (distribution != null) {
      return distribution;
    }
    List<Problem> cases = pipeline.rewrite(Phase.QUICK, group, context);
    return remember(key, cases != null ? ofCases(cases) : ofRenamed(group));
  }

  private @Nullable WeightFunction ofRenamed(Problem group) {
    Digest key = group.canonicalDigest(context);
    WeightFunction distribution = context.caches().distributions().get(key, context.access());
    return distribution != null ? distribution : remember(key, compute(group));
  }

  private @Nullable WeightFunction remember(Digest key, @Nullable WeightFunction distribution) {
    if (distribution != null) {
      context
          .caches()
          .distributions()
          .put(key, distribution, distribution.bytes(), context.access());
    }
    return distribution;
  }

  private @Nullable WeightFunction compute(Problem group) {
    WeightFunction marginal = Marginal.of(group, context);
    if (marginal != null) {
      return marginal;
    }
    if (Enumeration.within(group, FEW_STEPS) != null) {
      return tally(group, FEW_STEPS);
    }
    List<Problem> cases = pipeline.rewrite(Phase.REDUCE, group, context);
    if (cases == null && Enumeration.within(group, 20 * FEW_STEPS) == null) {
      cases =
          group.variables().size() > 1 || group.points() > 0x1p20
              ? pipeline.rewrite(Phase.SEARCH, group, context)
              : null;
    }
    if (cases != null) {
      return ofCases(cases);
    }
    Term term = group.observed();
    double values = Math.min(maxValues, term.max().subtract(term.min()).doubleValue() + 1);
    long limit =
        (long) Math.min((double) context.remaining(), 20 * FEW_STEPS + values * STEPS_PER_COUNT);
    if (Enumeration.within(group, limit) != null) {
      return tally(group, limit);
    }
    WeightFunctionBuilder runs = new WeightFunctionBuilder();
    long lo = term.min().longValue();
    long hi = term.max().longValue();
    return byCounting(group, lo, hi, runs, new int[1]) ? runs.build() : null;
  }

  private @Nullable WeightFunction ofCases(List<Problem> cases) {
    WeightFunction sum = null;
    for (Problem each : cases) {
      WeightFunction distribution = of(each);
      if (distribution == null || !context.spend(distribution.runs())) {
        return null;
      }
      sum = sum == null ? distribution : WeightFunctions.plus(sum, distribution);
    }
    return sum == null ? WeightFunctions.NONE : sum;
  }

  private @Nullable WeightFunction tally(Problem problem, long limit) {
    Enumeration enumeration = Enumeration.within(problem, limit);
    return enumeration == null ? null : enumeration.tally(maxValues, context);
  }

  /** Halves the term's range, skipping the parts that have no weight. */
  private boolean byCounting(
      Problem group, long lo, long hi, WeightFunctionBuilder runs, int[] found) {
    Problem part = group.and(group.observed().between(lo, hi)).observing(Term.ZERO);
    Weight weight = context.count(part);
    if (weight.isZero() || !weight.isExact() || !context.spend(1)) {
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
