package io.github.junitreliability.input.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the different cells of a column, from 0. */
final class CellDictionary {
  static final int ABSENT = -1;

  private final List<String> words = new ArrayList<>();
  private Map<String, Integer> longer = new HashMap<>();

  /**
   * Open addressing: each {@linkplain RowBuffer#packed packed} cell, and then its number plus 1.
   */
  private long[] slots = new long[32];

  int size() {
    return words.size();
  }

  String word(int number) {
    return words.get(number);
  }

  /** The number of a cell. If it is new it is added, or else it is {@link #ABSENT}. */
  int numberOf(RowBuffer row, int column, boolean adding) {
    long packed = row.packed(column);
    if (packed < 0) {
      String word = row.text(column);
      return adding ? longer.computeIfAbsent(word, this::add) : longer.getOrDefault(word, ABSENT);
    }
    int slot = slotOf(packed);
    int number = (int) slots[slot + 1] - 1;
    if (number == ABSENT && adding) {
      number = add(row.text(column));
      slots[slot] = packed;
      slots[slot + 1] = number + 1L;
      if (3L * words.size() > slots.length) {
        grow();
      }
    }
    return number;
  }

  private int add(String word) {
    words.add(word);
    return words.size() - 1;
  }

  private int slotOf(long packed) {
    int slot =
        (int) (packed * 0x9E3779B97F4A7C15L >>> Long.numberOfLeadingZeros(slots.length - 1L)) & ~1;
    while (slots[slot + 1] != 0 && slots[slot] != packed) {
      slot = (slot + 2) & (slots.length - 1);
    }
    return slot;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (int i = 0; i < old.length; i += 2) {
      if (old[i + 1] != 0) {
        System.arraycopy(old, i, slots, slotOf(old[i]), 2);
      }
    }
  }

  /** Drops what only {@link #numberOf} needs. */
  void close() {
    longer = Map.of();
    slots = new long[0];
  }
}
