package io.github.junitreliability.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One input.
 *
 * @param replay the input as {@code replay} accepts it
 * @param confirmed whether it was seen to fail on the real JVM
 * @param structures a drawing of each linked structure among its parameters
 * @param stimuli those that it took from a usage model, if it was run
 * @param plainTest the source of an ordinary test of it; null if Java cannot spell it
 */
public record Example(
    String replay,
    boolean confirmed,
    List<Graph> structures,
    List<String> stimuli,
    @Nullable String plainTest) {

  /** Copies the lists. */
  public Example {
    structures = List.copyOf(structures);
    stimuli = List.copyOf(stimuli);
  }
}
