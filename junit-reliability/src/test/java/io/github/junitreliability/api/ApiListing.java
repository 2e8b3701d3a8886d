package io.github.junitreliability.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A public API as lines of text, each about one type. A promise, {@code Type + …}, is something
 * that users may rely on. A restriction, {@code Type ! …}, is something that they must obey.
 */
record ApiListing(List<String> lines) {
  static final String PROMISE = " + ";
  static final String RESTRICTION = " ! ";

  /** Reads a listing, without its blank lines and {@code #} comments. */
  static ApiListing parse(String text) {
    return new ApiListing(
        text.lines().filter(line -> !line.isBlank() && !line.startsWith("#")).toList());
  }

  String text() {
    return String.join("\n", lines) + "\n";
  }

  /** The release's promises that this API lacks, and its new restrictions on released types. */
  List<String> breaksSince(ApiListing release) {
    List<String> breaks = new ArrayList<>();
    for (String line : release.lines) {
      if (!isRestriction(line) && !lines.contains(line)) {
        breaks.add("lost: " + line);
      }
    }
    Set<String> released = release.lines.stream().map(ApiListing::type).collect(Collectors.toSet());
    for (String line : lines) {
      if (isRestriction(line) && released.contains(type(line)) && !release.lines.contains(line)) {
        breaks.add("new: " + line);
      }
    }
    return breaks;
  }

  private static boolean isRestriction(String line) {
    return line.startsWith(type(line) + RESTRICTION);
  }

  private static String type(String line) {
    return line.split(" ", 2)[0];
  }
}
