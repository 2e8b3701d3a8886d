package io.github.junitreliability.count.bdd;

import io.github.junitreliability.count.core.Budget;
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

/**
 * Counts with decision diagrams over the variables' bits.
 *
 * @param choosy whether to take only problems that work on bits
 */
public record BddLayer(boolean choosy) implements Layer {
  @Override
  public @Nullable Weight count(Problem problem, Budget budget) {
    BigInteger weight = problem.flatWeight();
    ProblemFeatures survey = problem.survey();
    if (weight == null || choosy != worksOnBits(survey)) {
      return null;
    }
    Budget share = budget.atMost(budget.remaining() / (choosy ? 2 : 6));
    Optional<BigInteger> points =
        BitCounter.count(problem.variables(), problem.conditions(), share);
    return points.isPresent() ? Weight.exactly(points.get().multiply(weight)) : null;
  }

  /** Shifts and masks arrive as quotients and remainders by powers of two. */
  private static boolean worksOnBits(ProblemFeatures survey) {
    int shifts = 0;
    boolean binary = survey.isPiecewiseLinear();
    for (Atom atom : survey.operations()) {
      BigInteger divisor = DigitSplit.divisorOf(atom);
      if (divisor != null) {
        binary &= divisor.bitCount() == 1;
        shifts += atom instanceof Quotient || divisor.bitLength() <= Integer.SIZE ? 1 : 0;
      }
    }
    return (survey.hasBitOperations() && !survey.hasFloatingPoint()) || (binary && shifts >= 3);
  }
}
