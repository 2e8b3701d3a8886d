package io.github.junitreliability.result;

import java.util.List;

/**
 * One input.
 *
 * @param replay the input as {@code replay} accepts it
 * @param confirmed whether it was seen to fail on the real JVM
 * @param structures a drawing of each linked structure among its parameters
 */
public record Example(String replay, boolean confirmed, List<Graph> structures) {

  /** Copies the list. */
  public Example {
    structures = List.copyOf(structures);
  }
}
