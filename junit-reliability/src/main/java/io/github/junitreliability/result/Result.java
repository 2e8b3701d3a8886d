package io.github.junitreliability.result;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.fraction.BigFraction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one test under one profile.
 *
 * @param enumerated the mass decided by running each input on the real JVM
 * @param rejected the mass that failed assumptions removed, before the rest was scaled to 1
 * @param failures heaviest first
 * @param greyReasons heaviest first
 * @param depths by rising depth
 * @param brokenPins the inputs of {@code mustSucceed} that fail, as they were written
 * @param estimate present wherever grey is left that real runs could sample
 */
public record Result(
    TestId id,
    Verdict verdict,
    Thresholds thresholds,
    Masses masses,
    Statistics statistics,
    BigFraction enumerated,
    BigFraction rejected,
    List<FailureGroup> failures,
    List<GreyReason> greyReasons,
    List<Depth> depths,
    List<ScenarioResult> scenarios,
    List<Service> services,
    List<Note> notes,
    List<Assumption> assumes,
    List<Suggestion> suggestions,
    List<String> brokenPins,
    @Nullable Sample sample,
    @Nullable Estimate estimate,
    @Nullable InputMap map,
    @Nullable Concurrency concurrency,
    @Nullable UsageFigures usageFigures,
    @Nullable UsageStatistics usageStatistics,
    @Nullable ExpectedCost cost) {

  /** Copies the lists. */
  public Result {
    failures = List.copyOf(failures);
    greyReasons = List.copyOf(greyReasons);
    depths = List.copyOf(depths);
    scenarios = List.copyOf(scenarios);
    services = List.copyOf(services);
    notes = List.copyOf(notes);
    assumes = List.copyOf(assumes);
    suggestions = List.copyOf(suggestions);
    brokenPins = List.copyOf(brokenPins);
  }

  /** The mass decided by symbolic execution. */
  public BigFraction symbolic() {
    return masses.confidence().subtract(enumerated);
  }
}
