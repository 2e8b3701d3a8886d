package io.github.junitreliability.input.file;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One column of some {@link StoredRows}. A cell is stored as its number in a dictionary. Once that
 * is full, as it soon is for ids and times, a new cell is stored as what it adds to the one above;
 * or, if no test has asked for the column, not at all.
 */
final class StoredColumn {
  private static final int NULL = 0;
  private static final int LEFT_OUT = 1;
  private static final int SPELT = 2;
  private static final int FIRST_WORD = 3;

  private static final int MOST_WORDS = 1 << 17;
  private static final int MOST_WANTED_WORDS = 1 << 19;
  private static final int LONGEST_WORD = 64;

  /** A full dictionary in which so many cells in a row were not found is no longer tried. */
  private static final int MOST_MISSES = 1_000;

  final String name;
  private final boolean wanted;
  private final CellDictionary dictionary = new CellDictionary();
  private char[] above = new char[0];
  private int aboveLength;
  private int misses;
  private boolean complete = true;

  StoredColumn(String name, boolean wanted) {
    this.name = name;
    this.wanted = wanted;
  }

  /**
   * Writes a cell.
   *
   * @param needed whether to keep it even if the column is not wanted
   */
  void write(RowBuffer row, int cell, boolean needed, Varints out) {
    if (row.isNull(cell)) {
      out.add(NULL);
      return;
    }
    boolean full = dictionary.size() >= (wanted ? MOST_WANTED_WORDS : MOST_WORDS);
    int number =
        complete && misses < MOST_MISSES && row.length(cell) <= LONGEST_WORD
            ? dictionary.numberOf(row, cell, !full)
            : CellDictionary.ABSENT;
    if (number != CellDictionary.ABSENT) {
      misses = 0;
      out.add(FIRST_WORD + number);
    } else if (needed || wanted) {
      misses += full ? 1 : 0;
      spell(row, cell, out);
    } else {
      complete = false;
      out.add(LEFT_OUT);
    }
  }

  private void spell(RowBuffer row, int cell, Varints out) {
    int length = row.length(cell);
    int same = 0;
    while (same < Math.min(length, aboveLength) && row.charAt(cell, same) == above[same]) {
      same++;
    }
    out.add(SPELT);
    out.add(same);
    out.add(length);
    above = above.length < length ? Arrays.copyOf(above, length) : above;
    aboveLength = length;
    for (int i = same; i < length; i++) {
      above[i] = row.charAt(cell, i);
      out.add(above[i]);
    }
  }

  /** Ends the writing. */
  void finish() {
    dictionary.close();
  }

  /** Whether no cell was left out. */
  boolean isComplete() {
    return complete;
  }

  /** Reads the column's cells, one row after another. */
  final class Cell {
    private int code;
    private char[] spelling = new char[0];
    private int length;

    void read(Varints.Numbers in) {
      code = in.next();
      if (code == SPELT) {
        int same = in.next();
        length = in.next();
        spelling = spelling.length < length ? Arrays.copyOf(spelling, length) : spelling;
        for (int i = same; i < length; i++) {
          spelling[i] = (char) in.next();
        }
      }
    }

    /** For a row that ends before this column. */
    void skip() {
      code = NULL;
    }

    /** Its number in the dictionary; negative if it has none. */
    int number() {
      return code - FIRST_WORD;
    }

    @Nullable String text() {
      return switch (code) {
        case NULL -> null;
        case LEFT_OUT -> throw new IllegalStateException(name + " is read, but was not required");
        case SPELT -> new String(spelling, 0, length);
        default -> dictionary.word(number());
      };
    }
  }
}
