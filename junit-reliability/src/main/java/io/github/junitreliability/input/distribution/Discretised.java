package io.github.junitreliability.input.distribution;

import io.github.junitreliability.term.WeightFunction;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * A distribution as integer weights over a domain.
 *
 * @param rounded whether the weights were computed in floating point
 * @param error a bound on the total variation distance that comes from giving whole ranges of
 *     values one weight
 * @param tailError about how wrong that makes the mass of a tail, as a share of that mass
 */
public record Discretised(WeightFunction weights, boolean rounded, double error, double tailError) {

  static Discretised exactly(WeightFunction weights) {
    return new Discretised(weights, false, 0, 0);
  }

  /** How the weights differ from the distribution that the text names, if they do. */
  public Optional<String> note(String text) {
    if (!rounded) {
      return Optional.empty();
    }
    if (error < PiecewiseApproximation.ROUNDING && tailError < 1e-6) {
      return Optional.of(
          text + ": the weights are rounded, which moves less than 1e-10 of the mass.");
    }
    BigDecimal bound =
        new BigDecimal(
            error + PiecewiseApproximation.ROUNDING, new MathContext(2, RoundingMode.UP));
    return Optional.of(
        "%s: approximated by %s runs of equal weights, which changes no probability by more than %s, and that of a tail by about %s of itself at most."
            .formatted(
                text,
                weights.runs(),
                bound.toPlainString(),
                new BigDecimal(tailError, new MathContext(1, RoundingMode.UP)).toPlainString()));
  }
}
