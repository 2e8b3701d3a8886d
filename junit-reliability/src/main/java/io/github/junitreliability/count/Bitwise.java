package io.github.junitreliability.count;

import io.github.junitreliability.count.bits.BitCounter;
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
record Bitwise(boolean choosy) implements Layer {
  @Override
  public @Nullable Weight count(Problem problem, Budget budget) {
    BigInteger weight = problem.flatWeight();
    Survey survey = problem.survey();
    if (weight == null || choosy != worksOnBits(survey)) {
      return null;
    }
    Budget share = budget.atMost(budget.remaining() / (choosy ? 2 : 6));
    Optional<BigInteger> points =
        BitCounter.count(problem.variables(), problem.conditions(), share);
    return points.isPresent() ? Weight.exactly(points.get().multiply(weight)) : null;
  }

  /** Shifts and masks arrive as quotients and remainders by powers of two. */
  private static boolean worksOnBits(Survey survey) {
    int shifts = 0;
    boolean binary = survey.isPiecewiseLinear();
    for (Atom atom : survey.operations()) {
      BigInteger divisor = Digits.divisorOf(atom);
      if (divisor != null) {
        binary &= divisor.bitCount() == 1;
        shifts += atom instanceof Quotient || divisor.bitLength() <= Integer.SIZE ? 1 : 0;
      }
    }
    return (survey.hasBitOperations() && !survey.hasFloatingPoint()) || (binary && shifts >= 3);
  }
}
