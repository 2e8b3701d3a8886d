package io.github.junitreliability.count.pipeline;

import io.github.junitreliability.count.core.Budget;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Where one top-level count spent its budgets. Not thread-safe. */
public final class WorkLog {
  private final List<Budget> budgets = new ArrayList<>();
  private final Map<CountingStep, Long> spentByStep = new EnumMap<>(CountingStep.class);
  private long attributed;

  void add(Budget budget) {
    budgets.add(budget);
  }

  /** What has been spent and is not yet attributed to a step. */
  long unattributed() {
    return spent() - attributed;
  }

  /** Attributes to a step what it has spent itself, given {@link #unattributed} at its start. */
  void attribute(CountingStep step, long before) {
    long own = unattributed() - before;
    if (own > 0) {
      spentByStep.merge(step, own, Long::sum);
      attributed += own;
    }
  }

  /** All that the count spent of its budgets. */
  public long spent() {
    long spent = 0;
    for (Budget budget : budgets) {
      spent += budget.spent();
    }
    return spent;
  }

  /** The names of the steps that spent anything, whether or not in vain; the costliest first. */
  public List<String> stepNames() {
    return spentByStep.entrySet().stream()
        .sorted(Map.Entry.<CountingStep, Long>comparingByValue().reversed())
        .map(entry -> entry.getKey().name())
        .toList();
  }
}
