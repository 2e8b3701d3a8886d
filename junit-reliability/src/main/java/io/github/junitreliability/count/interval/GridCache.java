package io.github.junitreliability.count.interval;

import io.github.junitreliability.term.Grid;
import java.util.Arrays;

/** Remembers recent points of a grid, which take decimal arithmetic to find. */
final class GridCache {
  private static final int SLOTS = 1 << 10;

  private final Grid grid;
  private final long[] indices = new long[SLOTS];
  private final long[] bits = new long[SLOTS];

  GridCache(Grid grid) {
    this.grid = grid;
    Arrays.fill(bits, grid.bitsAt(0));
  }

  long bitsAt(long index) {
    int slot = (int) index & (SLOTS - 1);
    if (indices[slot] != index) {
      indices[slot] = index;
      bits[slot] = grid.bitsAt(index);
    }
    return bits[slot];
  }
}
