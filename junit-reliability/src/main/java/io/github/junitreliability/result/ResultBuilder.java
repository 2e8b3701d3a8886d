package io.github.junitreliability.result;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.fraction.BigFraction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Assembles a {@link Result}. A part that is not set is zero, empty or absent. */
public final class ResultBuilder {
  private final TestId id;
  private final Verdict verdict;
  private final Thresholds thresholds;
  private final Masses masses;
  private final Statistics statistics;
  private BigFraction enumerated = BigFraction.ZERO;
  private BigFraction rejected = BigFraction.ZERO;
  private List<FailureGroup> failures = List.of();
  private List<GreyReason> greyReasons = List.of();
  private List<Depth> depths = List.of();
  private List<ScenarioResult> scenarios = List.of();
  private List<Service> services = List.of();
  private List<Note> notes = List.of();
  private List<Assumption> assumes = List.of();
  private List<Suggestion> suggestions = List.of();
  private List<String> brokenPins = List.of();
  private @Nullable Estimate estimate;
  private @Nullable Sample sample;
  private @Nullable InputMap map;
  private @Nullable Concurrency concurrency;
  private @Nullable UsageFigures usageFigures;
  private @Nullable UsageStatistics usageStatistics;
  private @Nullable ExpectedCost cost;
  private Background background = Background.NONE;

  /** Starts from the parts that every result has. */
  public ResultBuilder(
      TestId id, Verdict verdict, Thresholds thresholds, Masses masses, Statistics statistics) {
    this.id = id;
    this.verdict = verdict;
    this.thresholds = thresholds;
    this.masses = masses;
    this.statistics = statistics;
  }

  public ResultBuilder enumerated(BigFraction enumerated) {
    this.enumerated = enumerated;
    return this;
  }

  public ResultBuilder rejected(BigFraction rejected) {
    this.rejected = rejected;
    return this;
  }

  public ResultBuilder failures(List<FailureGroup> failures) {
    this.failures = failures;
    return this;
  }

  public ResultBuilder greyReasons(List<GreyReason> greyReasons) {
    this.greyReasons = greyReasons;
    return this;
  }

  public ResultBuilder depths(List<Depth> depths) {
    this.depths = depths;
    return this;
  }

  public ResultBuilder scenarios(List<ScenarioResult> scenarios) {
    this.scenarios = scenarios;
    return this;
  }

  public ResultBuilder services(List<Service> services) {
    this.services = services;
    return this;
  }

  public ResultBuilder notes(List<Note> notes) {
    this.notes = notes;
    return this;
  }

  public ResultBuilder sample(@Nullable Sample sample) {
    this.sample = sample;
    return this;
  }

  public ResultBuilder assumes(List<Assumption> assumes) {
    this.assumes = assumes;
    return this;
  }

  public ResultBuilder suggestions(List<Suggestion> suggestions) {
    this.suggestions = suggestions;
    return this;
  }

  public ResultBuilder brokenPins(List<String> brokenPins) {
    this.brokenPins = brokenPins;
    return this;
  }

  public ResultBuilder estimate(@Nullable Estimate estimate) {
    this.estimate = estimate;
    return this;
  }

  public ResultBuilder map(@Nullable InputMap map) {
    this.map = map;
    return this;
  }

  public ResultBuilder concurrency(@Nullable Concurrency concurrency) {
    this.concurrency = concurrency;
    return this;
  }

  public ResultBuilder usageFigures(@Nullable UsageFigures usageFigures) {
    this.usageFigures = usageFigures;
    return this;
  }

  public ResultBuilder usageStatistics(@Nullable UsageStatistics usageStatistics) {
    this.usageStatistics = usageStatistics;
    return this;
  }

  public ResultBuilder cost(@Nullable ExpectedCost cost) {
    this.cost = cost;
    return this;
  }

  public ResultBuilder background(Background background) {
    this.background = background;
    return this;
  }

  public Result build() {
    return new Result(
        id,
        verdict,
        thresholds,
        masses,
        statistics,
        enumerated,
        rejected,
        failures,
        greyReasons,
        depths,
        scenarios,
        services,
        notes,
        assumes,
        suggestions,
        brokenPins,
        sample,
        estimate,
        map,
        concurrency,
        usageFigures,
        usageStatistics,
        cost,
        background,
        Tracking.NONE);
  }
}
