package io.github.junitreliability.count.pipeline;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/**
 * A snapshot of how many problems each step has settled, by counting them or by rewriting them into
 * others. Subproblems are included, and problems that were found in a cache are not.
 *
 * @param settled in the order of the steps, without those that settled nothing
 */
public record StepCounts(Map<CountingStep, Long> settled) {
  public StepCounts {
    Map<CountingStep, Long> copy = new EnumMap<>(CountingStep.class);
    copy.putAll(settled);
    copy.values().removeIf(count -> count == 0);
    settled = Collections.unmodifiableMap(copy);
  }

  /** The number of problems that a step has settled. */
  public long of(CountingStep step) {
    return settled.getOrDefault(step, 0L);
  }

  /** What was settled since an earlier snapshot of the same counter. */
  public StepCounts minus(StepCounts earlier) {
    Map<CountingStep, Long> since = new EnumMap<>(CountingStep.class);
    settled.forEach((step, count) -> since.put(step, count - earlier.of(step)));
    return new StepCounts(since);
  }
}
