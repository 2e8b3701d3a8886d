package io.github.junitreliability.report.format;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.result.Change;
import io.github.junitreliability.result.ExpectedCost;
import io.github.junitreliability.result.Result;
import java.util.ArrayList;
import java.util.List;

/**
 * The sentence that gives the reason for a verdict. Allure's categories tell the verdicts apart by
 * its first word.
 */
public final class Headline {
  private static final int MOST_PINS = 3;

  private Headline() {}

  public static String of(Result result) {
    if (!result.brokenPins().isEmpty()) {
      return brokenPins(result.brokenPins());
    }
    Change change = result.tracking().change();
    if (change != null && change.fails()) {
      return ChangeWording.headline(result.masses(), change);
    }
    ReliabilityRange range = ReliabilityRange.of(result);
    String sentence =
        switch (result.verdict()) {
          case PASSED -> passed(result, range);
          case FAILED -> failed(result, range);
          case UNDECIDED -> "Undecided: " + undecided(result, range);
        };
    if (result.concurrency() != null) {
      sentence += " under " + Wording.scheduling(result.concurrency().scheduling());
    }
    return range.level() == null
        ? sentence
        : sentence + ", statistically at level " + Figures.threshold(range.level());
  }

  private static String brokenPins(List<String> pins) {
    List<String> shown = new ArrayList<>();
    for (String pin : pins.subList(0, Math.min(pins.size(), MOST_PINS))) {
      shown.add(Wording.shortened(pin));
    }
    if (pins.size() > MOST_PINS) {
      shown.add("and " + (pins.size() - MOST_PINS) + " more");
    }
    return (pins.size() == 1
            ? "Pinned input of mustSucceed fails: "
            : "Pinned inputs of mustSucceed fail: ")
        + String.join("; ", shown);
  }

  private static String passed(Result result, ReliabilityRange range) {
    BigFraction required = result.thresholds().minReliability();
    return "Reliability "
        + (range.isPoint() ? "" : "of at least ")
        + range.lowerBeside(required)
        + " meets the required "
        + Figures.threshold(required);
  }

  private static String failed(Result result, ReliabilityRange range) {
    BigFraction required = result.thresholds().minReliability();
    ExpectedCost cost = result.cost();
    if (range.upper().compareTo(required) >= 0 && cost != null && cost.max() != null) {
      return "Expected cost "
          + (cost.lower().equals(cost.upper()) ? "" : "of at least ")
          + Figures.number(cost.lower())
          + " is above the allowed "
          + Figures.number(cost.max());
    }
    String upper = range.upperBeside(required);
    String bound =
        upper.equals(Figures.NEARLY_ALL) ? "with a known failure" : "of at most " + upper;
    return "Reliability "
        + (range.isPoint() ? upper : bound)
        + " is below the required "
        + Figures.threshold(required);
  }

  private static String undecided(Result result, ReliabilityRange range) {
    BigFraction required = result.thresholds().minReliability();
    if (range.lower().compareTo(required) < 0) {
      return "reliability is between "
          + range.lowerBeside(required)
          + " and "
          + range.upperBeside(required)
          + ", and "
          + Figures.threshold(required)
          + " is required";
    }
    ExpectedCost cost = result.cost();
    if (cost != null && cost.max() != null && cost.upper().compareTo(cost.max()) > 0) {
      return "expected cost is " + Wording.cost(cost);
    }
    BigFraction confidence = result.masses().confidence();
    if (result.sample() != null) {
      confidence = confidence.add(result.sample().mass());
    }
    BigFraction minConfidence = result.thresholds().minConfidence();
    return "confidence "
        + Figures.percentBeside(confidence, minConfidence)
        + " is below the required "
        + Figures.threshold(minConfidence);
  }
}
