package io.github.junitreliability.result;

import java.util.List;
import java.util.Map;

/**
 * What a reader needs beside the figures, taken from the test's code.
 *
 * @param domains each parameter that is an input, in order
 * @param profile the profile's file and entries, as they were written; none if all is uniform
 * @param excerpts the source around each failing line, where that was found
 */
public record Background(
    List<Values> domains, List<String> profile, Map<SourceLine, Excerpt> excerpts) {
  public static final Background NONE = new Background(List.of(), List.of(), Map.of());

  /** A parameter and its values in words. */
  public record Values(String name, String text) {}

  /** Consecutive lines of a source file, with the number of the first. */
  public record Excerpt(int first, List<String> lines) {}
}
