package io.github.junitreliability.input.file;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cells of the row that is being parsed. They are made into strings only on demand. */
final class RowBuffer {
  private static final int NULL = -1;

  /** So many characters of ASCII fit a long. */
  private static final int MOST_PACKED = 9;

  private char[] letters = new char[256];
  private int filled;
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private int size;

  void clear() {
    filled = 0;
    size = 0;
  }

  int size() {
    return size;
  }

  /** Where the next characters will go. */
  int mark() {
    return filled;
  }

  void append(char[] source, int from, int count) {
    if (filled + count > letters.length) {
      letters = Arrays.copyOf(letters, 2 * (filled + count));
    }
    System.arraycopy(source, from, letters, filled, count);
    filled += count;
  }

  /** Makes a cell of the characters from a mark on. Cells that it passes over are null. */
  void set(int column, int mark) {
    if (column >= starts.length) {
      starts = Arrays.copyOf(starts, 2 * column);
      ends = Arrays.copyOf(ends, 2 * column);
    }
    while (size <= column) {
      starts[size++] = NULL;
    }
    starts[column] = mark;
    ends[column] = filled;
  }

  void set(int column, @Nullable String cell) {
    int mark = filled;
    if (cell != null) {
      append(cell.toCharArray(), 0, cell.length());
    }
    set(column, cell == null ? NULL : mark);
  }

  /** Strips a cell of white space, visible or not. */
  void strip(int column) {
    int start = starts[column];
    int end = ends[column];
    int all = 0;
    for (int i = start; i < end; i++) {
      all |= letters[i];
    }
    if (all > 127 || (start < end && (letters[start] <= ' ' || letters[end - 1] <= ' '))) {
      set(
          column,
          text(column)
              .replace('\u00A0', ' ')
              .replace('\u202F', ' ')
              .replace("\u200B", "")
              .replace("\uFEFF", "")
              .strip());
    }
  }

  void dropBlankEnd() {
    while (size > 0 && length(size - 1) == 0) {
      size--;
    }
  }

  boolean isNull(int column) {
    return starts[column] == NULL;
  }

  int length(int column) {
    return isNull(column) ? 0 : ends[column] - starts[column];
  }

  char charAt(int column, int index) {
    return letters[starts[column] + index];
  }

  /** A cell; empty if it is null. */
  String text(int column) {
    return isNull(column) ? "" : new String(letters, starts[column], length(column));
  }

  List<String> texts() {
    return IntStream.range(0, size).mapToObj(this::text).toList();
  }

  boolean holds(List<String> cells) {
    if (size != cells.size()) {
      return false;
    }
    for (int column = 0; column < size; column++) {
      if (length(column) != cells.get(column).length()) {
        return false;
      }
    }
    return texts().equals(cells);
  }

  /** A number that no other cell has; negative if the cell is too long for that, or not ASCII. */
  long packed(int column) {
    if (length(column) > MOST_PACKED) {
      return -1;
    }
    long packed = 0;
    for (int i = starts[column]; i < ends[column]; i++) {
      if (letters[i] == 0 || letters[i] > 127) {
        return -1;
      }
      packed = packed << 7 | letters[i];
    }
    return packed;
  }
}
