package io.github.junitreliability.junit.combined;

/** The linked list, and its predicates, that the samples share. */
abstract class ListFixture {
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
