package io.github.junitreliability.result;

import java.util.List;

/**
 * How a result differs from its baseline.
 *
 * @param found the kinds of failure that only this result has
 * @param gone those that only the baseline has
 * @param fails whether it is the reason for the verdict {@code FAILED}
 */
public record Change(
    Masses before, Trend trend, List<String> found, List<String> gone, boolean fails) {
  /** Copies the lists. */
  public Change {
    found = List.copyOf(found);
    gone = List.copyOf(gone);
  }

  /** What is sure about the true reliability, whatever lies in either result's grey. */
  public enum Trend {
    WORSE,
    BETTER,
    SAME,
    /** The grey of either result could hide a change. */
    UNSURE,
    /** The domains or the profile differ, or the baseline does not record them. */
    INCOMPARABLE
  }
}
