package io.github.junitreliability.result;

import io.github.junitreliability.Scheduling;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is reported of a test that starts threads.
 *
 * @param scheduling the scheduling measure that the verdict uses
 * @param measures the reliability by that measure, and by others that took little extra work
 * @param interleaving the shortest one that fails
 */
public record Concurrency(
    Scheduling scheduling,
    List<Measure> measures,
    @Nullable Interleaving interleaving,
    List<Race> races) {

  /** Copies the lists. */
  public Concurrency {
    measures = List.copyOf(measures);
    races = List.copyOf(races);
  }

  /**
   * The reliability by one scheduling measure.
   *
   * @param schedule for the worst and the best, the thread that runs at each scheduling point;
   *     otherwise empty
   */
  public record Measure(Scheduling scheduling, Masses masses, List<String> schedule) {

    /** Copies the list. */
    public Measure {
      schedule = List.copyOf(schedule);
    }
  }

  /** The steps that lead to a failure, and the input and schedule that replay them. */
  public record Interleaving(String replay, List<Step> steps) {

    /** Copies the list. */
    public Interleaving {
      steps = List.copyOf(steps);
    }
  }

  /** Something that a thread does, such as {@code reads Counter.total}. */
  public record Step(String thread, String action, @Nullable SourceLine at) {}

  /** Two unordered accesses to one field or element, at least one of them a write. */
  public record Race(String variable, Step first, Step second) {}
}
