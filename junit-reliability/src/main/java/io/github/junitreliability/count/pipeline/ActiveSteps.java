package io.github.junitreliability.count.pipeline;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;

/** The steps that are switched on in one counter, and how many problems each has settled. */
final class ActiveSteps {
  private final Set<CountingStep> on = EnumSet.allOf(CountingStep.class);
  private final Map<Phase, List<CountingStep>> forWeights = new EnumMap<>(Phase.class);
  private final Map<Phase, List<CountingStep>> forDistributions = new EnumMap<>(Phase.class);
  private final Map<CountingStep, LongAdder> settled = new EnumMap<>(CountingStep.class);

  ActiveSteps(Set<CountingStep> off) {
    on.removeAll(off);
    for (Phase phase : Phase.values()) {
      forWeights.put(phase, new ArrayList<>());
      forDistributions.put(phase, new ArrayList<>());
    }
    for (CountingStep step : on) {
      forWeights(step.forWeights()).add(step);
      forDistributions(step.forDistributions()).add(step);
      settled.put(step, new LongAdder());
    }
  }

  boolean isOn(CountingStep step) {
    return on.contains(step);
  }

  List<CountingStep> forWeights(Phase phase) {
    return Objects.requireNonNull(forWeights.get(phase));
  }

  List<CountingStep> forDistributions(Phase phase) {
    return Objects.requireNonNull(forDistributions.get(phase));
  }

  void noteSettled(CountingStep step) {
    Objects.requireNonNull(settled.get(step)).increment();
  }

  StepCounts counts() {
    Map<CountingStep, Long> counts = new EnumMap<>(CountingStep.class);
    settled.forEach((step, count) -> counts.put(step, count.sum()));
    return new StepCounts(counts);
  }
}
