package io.github.junitreliability.result;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.fraction.BigFraction;
import java.util.ArrayList;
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
    @Nullable ExpectedCost cost,
    Background background,
    Tracking tracking) {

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

  /** The same result with more notes, and failed if its change says so. */
  public Result tracked(Tracking with, List<Note> more) {
    List<Note> all = new ArrayList<>(notes);
    all.addAll(more);
    boolean fails = with.change() != null && with.change().fails();
    return new Result(
        id,
        fails ? Verdict.FAILED : verdict,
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
        all,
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
        with);
  }
}
