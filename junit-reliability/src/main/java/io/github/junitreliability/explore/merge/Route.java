package io.github.junitreliability.explore.merge;

import io.github.junitreliability.count.Region;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The stimuli of the most probable run among those that a path stands for, counted from the last
 * state of a chain. It is kept only for a test without parameters, whose masses no profile changes.
 */
public record Route(BigFraction probability, @Nullable Route before, List<String> stimuli) {
  public static final Route EMPTY = new Route(BigFraction.ONE, null, List.of());

  public Route then(String stimulus) {
    return new Route(probability, this, List.of(stimulus));
  }

  /** The part of this run that is left where a path has narrowed; null if that is not known. */
  public @Nullable Route narrowed(Region from, Region to) {
    return from.mass().isExact() && to.mass().isExact()
        ? new Route(
            probability.multiply(to.mass().lower()).divide(from.mass().lower()), before, stimuli)
        : null;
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
