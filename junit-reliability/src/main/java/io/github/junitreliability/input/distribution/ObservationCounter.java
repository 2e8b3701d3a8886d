package io.github.junitreliability.input.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Collects the rows of some {@link Observations}, and joins those that are the same. */
public final class ObservationCounter {
  /** Rows wait to be looked up together, so that the processor fetches their places at once. */
  private static final int BATCH = 256;

  private static final int BLOCK_BITS = 10;
  private static final int BLOCK = 1 << BLOCK_BITS;

  private final List<Observations.Column> columns;

  /** A row is its bins, and then its count. */
  private final int width;

  private final List<long[]> blocks = new ArrayList<>();
  private final long[] waiting;
  private final int[] hashes = new int[BATCH];
  private final int[] guesses = new int[BATCH];
  private int waitingRows;
  private int rows;

  /** Open addressing: each slot is a row's hash and its position plus 1, or 0 if it is free. */
  private long[] slots = new long[4 * BATCH];

  /** Starts a table with no rows. */
  public ObservationCounter(List<Observations.Column> columns) {
    this.columns = List.copyOf(columns);
    this.width = columns.size() + 1;
    this.waiting = new long[BATCH * width];
  }

  /** Adds a row, given by the bin of each column. All counts together must fit a long. */
  public void add(long[] bins, long count) {
    if (count == 0) {
      return;
    }
    long hash = 0;
    for (int column = 0; column < bins.length; column++) {
      hash = (Long.rotateLeft(hash, 29) + bins[column]) * 0x9E3779B97F4A7C15L;
      waiting[waitingRows * width + column] = bins[column];
    }
    waiting[waitingRows * width + bins.length] = count;
    hashes[waitingRows++] = (int) (hash >>> Integer.SIZE);
    if (waitingRows == BATCH) {
      flush();
    }
  }

  private void flush() {
    if (2L * (rows + BATCH) > slots.length) {
      grow();
    }
    for (int i = 0; i < waitingRows; i++) {
      guesses[i] = (int) slots[home(hashes[i])] - 1;
    }
    for (int i = 0; i < waitingRows; i++) {
      guesses[i] =
          guesses[i] >= 0 && block(guesses[i])[offset(guesses[i])] == waiting[i * width]
              ? guesses[i]
              : -1;
    }
    for (int i = 0; i < waitingRows; i++) {
      int row = guesses[i] >= 0 && same(guesses[i], i) ? guesses[i] : find(i);
      block(row)[offset(row) + width - 1] += waiting[(i + 1) * width - 1];
    }
    waitingRows = 0;
  }

  /** The position of a waiting row, which is added with no count if it is new. */
  private int find(int wanted) {
    int slot = home(hashes[wanted]);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int row = (int) slots[slot] - 1;
      if (slots[slot] >> Integer.SIZE == hashes[wanted] && same(row, wanted)) {
        return row;
      }
    }
    if (rows % BLOCK == 0) {
      blocks.add(new long[BLOCK * width]);
    }
    System.arraycopy(waiting, wanted * width, block(rows), offset(rows), width - 1);
    slots[slot] = (long) hashes[wanted] << Integer.SIZE | ++rows;
    return rows - 1;
  }

  private int home(int hash) {
    return hash >>> Integer.numberOfLeadingZeros(slots.length - 1);
  }

  private long[] block(int row) {
    return blocks.get(row >> BLOCK_BITS);
  }

  private int offset(int row) {
    return (row & (BLOCK - 1)) * width;
  }

  private boolean same(int row, int wanted) {
    long[] block = block(row);
    for (int column = 0; column < width - 1; column++) {
      if (block[offset(row) + column] != waiting[wanted * width + column]) {
        return false;
      }
    }
    return true;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        int slot = home((int) (entry >> Integer.SIZE));
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
      }
    }
  }

  /** Ends the counting. The table, unless no row has a count. */
  public Optional<Observations> build() {
    flush();
    slots = new long[0];
    long[][] cells = new long[width][rows];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < width; column++) {
        cells[column][row] = block(row)[offset(row) + column];
      }
    }
    blocks.clear();
    return rows == 0
        ? Optional.empty()
        : Optional.of(new Observations(columns, Arrays.copyOf(cells, width - 1), cells[width - 1]));
  }
}
