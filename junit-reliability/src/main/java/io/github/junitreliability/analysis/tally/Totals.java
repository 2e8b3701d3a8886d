package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.result.Condition;
import io.github.junitreliability.result.Masses;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The masses that are known, before any is divided for those that assumptions rejected. */
public record Totals(BigFraction success, BigFraction failure, BigFraction rejected) {
  static final Totals NONE = new Totals(BigFraction.ZERO, BigFraction.ZERO, BigFraction.ZERO);

  public Totals plus(Totals other) {
    return new Totals(
        success.add(other.success), failure.add(other.failure), rejected.add(other.rejected));
  }

  Totals negate() {
    return new Totals(success.negate(), failure.negate(), rejected.negate());
  }

  /** The mass of which nothing is known; negative if the others contradict each other. */
  public BigFraction open() {
    return BigFraction.ONE.subtract(success).subtract(failure).subtract(rejected);
  }

  public boolean isAllRejected() {
    return rejected.equals(BigFraction.ONE);
  }

  /** A mass as a share of what was not rejected. */
  public BigFraction scale(BigFraction mass) {
    return Decimals.sign(rejected) == 0 || isAllRejected()
        ? mass
        : mass.divide(BigFraction.ONE.subtract(rejected));
  }

  /**
   * Success, failure and grey as shares of their sum. If some of the grey would be rejected too,
   * the true shares of success and failure are only higher, so these remain lower bounds.
   */
  public Masses masses() {
    return Masses.of(scale(success), scale(failure));
  }

  /** Some conditions with their masses, as shares of what was not rejected. */
  public List<Condition> heaviestFirst(Map<String, MassSum> byText) {
    return byText.entrySet().stream()
        .map(entry -> new Condition(entry.getKey(), scale(entry.getValue().value())))
        .sorted(Comparator.comparing(Condition::mass).reversed())
        .toList();
  }
}
