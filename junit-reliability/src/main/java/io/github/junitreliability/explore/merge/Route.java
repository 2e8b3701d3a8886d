package io.github.junitreliability.explore.merge;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The most probable sequence of stimuli among those that a path stands for, counted from the last
 * state of a chain. It is kept only while the stimuli are a test's sole input.
 */
public record Route(BigFraction probability, @Nullable Route before, List<String> stimuli) {
  public static final Route EMPTY = new Route(BigFraction.ONE, null, List.of());

  public Route then(String stimulus, BigFraction chance) {
    return new Route(probability.multiply(chance), this, List.of(stimulus));
  }

  Route then(Route rest) {
    return new Route(probability.multiply(rest.probability), this, rest.sequence());
  }

  /** Null if either is unknown. */
  static @Nullable Route likelier(@Nullable Route a, @Nullable Route b) {
    return a == null || b == null ? null : b.probability.compareTo(a.probability) > 0 ? b : a;
  }

  List<String> sequence() {
    Deque<String> all = new ArrayDeque<>();
    for (Route each = this; each != null; each = each.before) {
      for (int i = each.stimuli.size() - 1; i >= 0; i--) {
        all.push(each.stimuli.get(i));
      }
    }
    return List.copyOf(all);
  }
}
