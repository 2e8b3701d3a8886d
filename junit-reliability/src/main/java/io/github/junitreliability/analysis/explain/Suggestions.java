package io.github.junitreliability.analysis.explain;

import io.github.junitreliability.analysis.task.Requirements;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.result.Estimate;
import io.github.junitreliability.result.Interval;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Sample;
import io.github.junitreliability.result.Suggestion;
import io.github.junitreliability.result.Thresholds;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the attributes that would settle an undecided test, from what this analysis has learnt.
 *
 * @param secondsToEnumerate what running every input would take; infinite if that is not known
 */
record Suggestions(
    Task task, Masses masses, @Nullable Estimate estimate, double secondsToEnumerate) {
  private static final double LONGEST_BUDGET_SECONDS = 3600;

  List<Suggestion> list() {
    List<Suggestion> suggestions = new ArrayList<>();
    Thresholds required = task.requirements().thresholds();
    if (estimate != null) {
      bySample(estimate.sample(), required).ifPresent(suggestions::add);
    } else if (Decimals.sign(masses.success()) > 0) {
      List<String> attributes = new ArrayList<>();
      if (masses.success().compareTo(required.minReliability()) < 0) {
        attributes.add("minReliability = " + below(masses.success()));
      }
      if (masses.confidence().compareTo(required.minConfidence()) < 0) {
        attributes.add("minConfidence = " + below(masses.confidence()));
      }
      if (!attributes.isEmpty()) {
        suggestions.add(
            new Suggestion(String.join(", ", attributes), "asks for no more than is proven"));
      }
    }
    if (secondsToEnumerate < LONGEST_BUDGET_SECONDS
        && 2 * secondsToEnumerate > task.timeBudget().toMillis() / 1e3) {
      long seconds = (long) Math.ceil(2 * secondsToEnumerate) + 1;
      String budget = seconds < 120 ? seconds + "s" : (seconds + 59) / 60 + "m";
      suggestions.add(
          new Suggestion(
              "timeBudget = \"" + budget + "\"",
              "leaves the time to run every input, for an exact figure"));
    }
    return suggestions;
  }

  private Optional<Suggestion> bySample(Sample sample, Thresholds required) {
    Interval interval = sample.reliability();
    double least = Decimals.toDouble(required.minReliability());
    List<String> attributes = new ArrayList<>();
    if (interval.lower() < least && interval.upper() >= least) {
      // A margin of twice the interval's width lets a smaller sample pass.
      double provable = interval.lower() - 2 * (interval.upper() - interval.lower());
      BigFraction lower = Requirements.decimal(provable > 0 ? provable : interval.lower() / 2);
      if (Decimals.sign(lower) <= 0) {
        return Optional.empty();
      }
      attributes.add("minReliability = " + below(lower));
    }
    BigFraction confidence = masses.confidence().add(sample.mass());
    if (confidence.compareTo(required.minConfidence()) < 0) {
      attributes.add("minConfidence = " + below(confidence));
    }
    if (!task.maySample()) {
      attributes.add("statisticalLevel = " + interval.level());
    }
    return attributes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Suggestion(String.join(", ", attributes), "lets a sample give the verdict"));
  }

  /** A short decimal that is no greater than a probability: nines where they are near it. */
  static String below(BigFraction probability) {
    BigDecimal exact =
        new BigDecimal(probability.getNumerator())
            .divide(
                new BigDecimal(probability.getDenominator()),
                new MathContext(15, RoundingMode.DOWN));
    BigDecimal gap = BigDecimal.ONE.subtract(exact);
    BigDecimal rounded =
        exact.compareTo(new BigDecimal("0.9")) < 0
            ? exact.round(new MathContext(2, RoundingMode.DOWN))
            : BigDecimal.ONE.subtract(gap.round(new MathContext(1, RoundingMode.UP)));
    return rounded.stripTrailingZeros().toString();
  }
}
