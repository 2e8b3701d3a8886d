package io.github.junitreliability.junit;

/** The list, and its predicates, that mixed cases share. */
abstract class MixedLists {
  static final class Cell {
    int key;
    Cell next;
  }

  static boolean ends(Cell list) {
    return length(list) < 9;
  }

  static int length(Cell list) {
    int length = 0;
    for (Cell at = list; at != null && length < 9; at = at.next) {
      length++;
    }
    return length;
  }

  static boolean isLong(Cell list) {
    return length(list) > 1;
  }
}
