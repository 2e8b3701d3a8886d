package io.github.junitreliability.count.bdd;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Layer;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.ProblemFeatures;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.split.DigitSplit;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Quotient;
import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Counts with decision diagrams over the variables' bits. */
public record BddLayer(Scope scope) implements Layer {
  /** The problems that the layer takes. */
  public enum Scope {
    /** Those with masks, shifts and the like, which get half of the budget. */
    BIT_OPERATIONS,
    /** All others, which get a sixth. */
    ARITHMETIC
  }

  @Override
  public @Nullable Weight count(Problem problem, CountContext context) {
    BigInteger weight = problem.flatWeight();
    ProblemFeatures features = problem.features();
    boolean bits = scope == Scope.BIT_OPERATIONS;
    if (weight == null || bits != worksOnBits(features)) {
      return null;
    }
    Budget share = context.atMost(context.remaining() / (bits ? 2 : 6));
    Optional<BigInteger> points =
        BitCounter.count(problem.variables(), problem.conditions(), share);
    return points.isPresent() ? Weight.exactly(points.get().multiply(weight)) : null;
  }

  /** Shifts and masks arrive as quotients and remainders by powers of two. */
  private static boolean worksOnBits(ProblemFeatures features) {
    int shifts = 0;
    boolean binary = features.isPiecewiseLinear();
    for (Atom atom : features.operations()) {
      BigInteger divisor = DigitSplit.divisorOf(atom);
      if (divisor != null) {
        binary &= divisor.bitCount() == 1;
        shifts += atom instanceof Quotient || divisor.bitLength() <= Integer.SIZE ? 1 : 0;
      }
    }
    return (features.hasBitOperations() && !features.hasFloatingPoint()) || (binary && shifts >= 3);
  }
}
