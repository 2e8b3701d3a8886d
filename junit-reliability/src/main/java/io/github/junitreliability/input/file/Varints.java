package io.github.junitreliability.input.file;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** A growing sequence of whole numbers from zero up, in seven bits to a byte. */
final class Varints {
  private static final int FIRST_BLOCK = 1 << 8;
  private static final int LARGEST_BLOCK = 1 << 18;
  private static final int BITS = 7;
  private static final int MORE = 1 << BITS;

  private final List<byte[]> blocks = new ArrayList<>();
  private byte[] last = new byte[0];
  private int filled;

  void add(int number) {
    int rest = number;
    for (; rest >= MORE; rest >>>= BITS) {
      put(rest | MORE);
    }
    put(rest);
  }

  private void put(int part) {
    if (filled == last.length) {
      last = new byte[Math.min(LARGEST_BLOCK, Math.max(FIRST_BLOCK, 2 * filled))];
      blocks.add(last);
      filled = 0;
    }
    last[filled++] = (byte) part;
  }

  /** Gives the numbers from the first on. The caller knows how many there are. */
  Numbers numbers() {
    return new Numbers();
  }

  final class Numbers {
    private final Iterator<byte[]> later = blocks.iterator();
    private byte[] block = new byte[0];
    private int position;

    int next() {
      for (int number = 0, shift = 0; ; shift += BITS) {
        if (position == block.length) {
          block = later.next();
          position = 0;
        }
        byte part = block[position++];
        number |= (part & (MORE - 1)) << shift;
        if (part >= 0) {
          return number;
        }
      }
    }
  }
}
