package io.github.junitreliability.benchmarks;

import java.util.List;

/**
 * A planted bug. Its reliability test and its jqwik property are methods of the same name, in two
 * classes such as {@code TextBugs} and {@code TextProperties}.
 *
 * @param kind the start of the names of those classes
 */
record Bug(String kind, String method, String subject) {
  private static final String PACKAGE = Bug.class.getPackageName() + ".bugs.";

  static final List<Bug> ALL =
      List.of(
          new Bug("Number", "lcm", "A product overflows before it is divided"),
          new Bug("Number", "bucket", "`Math.abs` of a hash that is `MIN_VALUE`"),
          new Bug("Number", "squareRoot", "A long loses digits as a double"),
          new Bug("Number", "varint", "Off by one at a power of two"),
          new Bug("Number", "histogram", "The top of a range has no bin"),
          new Bug("Number", "cents", "A price is truncated, not rounded"),
          new Bug("Number", "deviation", "Cancellation makes a variance negative"),
          new Bug("Number", "newton", "Hang: an iteration swings between two values"),
          new Bug("Date", "renewal", "A year after 29 February"),
          new Bug("Date", "weekYear", "`YYYY` in place of `yyyy`"),
          new Bug("Date", "nightShift", "A shift that ends as it starts"),
          new Bug("Text", "grouping", "Formatting negates `Long.MIN_VALUE`"),
          new Bug("Text", "fileSize", "Rounding up prints 1000.0 kB"),
          new Bug("Text", "initials", "An empty word between two spaces"),
          new Bug("Text", "csv", "`split` drops an empty last field"),
          new Bug("Text", "template", "A `$` in a regex's replacement"),
          new Bug("Text", "port", "A regex admits more digits than an int holds"),
          new Bug("Text", "hex", "A byte loses its leading zero"),
          new Bug("Text", "runLength", "A count of ten needs two digits"),
          new Bug("Text", "entities", "Escapes are undone in the wrong order"),
          new Bug("List", "comparator", "A comparator subtracts"),
          new Bug("List", "median", "A set drops equal elements"),
          new Bug("List", "percentile", "Empty input"),
          new Bug("List", "boxes", "Boxed integers compared with `==`"),
          new Bug("List", "bookings", "Merging an interval that lies within another"),
          new Bug("List", "quicksort", "Endless recursion on equal elements"),
          new Bug("List", "probing", "Hang: quadratic probing misses the free slots"),
          new Bug("Sequence", "ring", "Draws: a full ring buffer looks empty"),
          new Bug("Sequence", "cache", "Draws: an update evicts another key"),
          new Bug("Sequence", "cart", "Usage model: a discount outlives its goods"),
          new Bug("Linked", "unlink", "Linked list: removal skips a neighbour"),
          new Bug("Linked", "deleteRoot", "Search tree: removal loses a subtree"));

  String id() {
    return "bugs-" + method;
  }

  String test() {
    return PACKAGE + kind + "Bugs#" + method;
  }

  String property() {
    return PACKAGE + kind + "Properties#" + method;
  }
}
