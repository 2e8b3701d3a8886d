package io.github.junitreliability.analysis.task;

import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.TestId;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * Hears how a long analysis is going.
 *
 * @param interval the time before the first call, and between calls
 */
public record Progress(Duration interval, Consumer<Snapshot> listener) {
  /** The bounds of one profile so far. */
  public record Snapshot(TestId id, Masses masses, long paths, Duration timeLeft) {}
}
