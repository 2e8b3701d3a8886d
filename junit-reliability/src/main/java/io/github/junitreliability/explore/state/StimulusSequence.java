package io.github.junitreliability.explore.state;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.fraction.BigFraction;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stimuli of the most probable run among those that a path stands for, counted from the last
 * state of a chain. Its probability is by the inputs' own distributions. Its share of the path is
 * the same for all values of the parameters and of the live draws, so it outlasts a narrowing and a
 * profile.
 */
public record StimulusSequence(
    BigFraction probability, @Nullable StimulusSequence before, List<String> stimuli) {
  public static final StimulusSequence EMPTY =
      new StimulusSequence(BigFraction.ONE, null, List.of());

  public StimulusSequence then(String stimulus) {
    return new StimulusSequence(probability, this, List.of(stimulus));
  }

  /** The part of this run that is left where a path has narrowed; null if that is not known. */
  public @Nullable StimulusSequence narrowed(Region from, Region to) {
    return from == to
        ? this
        : from.mass().isExact() && to.mass().isExact()
            ? new StimulusSequence(
                to.mass().lower().divide(from.mass().lower()).multiply(probability),
                before,
                stimuli)
            : null;
  }

  public StimulusSequence then(StimulusSequence rest) {
    return new StimulusSequence(probability.multiply(rest.probability), this, rest.sequence());
  }

  public static StimulusSequence likelier(StimulusSequence a, StimulusSequence b) {
    return b.probability.compareTo(a.probability) > 0 ? b : a;
  }

  /** The same stimuli, for more runs. */
  public StimulusSequence plus(StimulusSequence other) {
    return new StimulusSequence(probability.add(other.probability), before, stimuli);
  }

  public List<String> sequence() {
    Deque<String> all = new ArrayDeque<>();
    for (StimulusSequence each = this; each != null; each = each.before) {
      for (int i = each.stimuli.size() - 1; i >= 0; i--) {
        all.push(each.stimuli.get(i));
      }
    }
    return List.copyOf(all);
  }
}
