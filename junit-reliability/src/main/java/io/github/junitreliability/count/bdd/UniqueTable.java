package io.github.junitreliability.count.bdd;

import java.util.Arrays;

/** Numbers distinct triples of ints from 1 up, so that equal gates and nodes are shared. */
final class UniqueTable {
  private final int limit;
  private int[] fields = new int[3 * 256];
  private int[] slots = new int[2 * 256];
  private int size = 1;

  /** Asking for more triples than the limit throws {@link TooHard}. */
  UniqueTable(int limit) {
    this.limit = limit;
  }

  static int hash(int a, int b, int c) {
    long mixed = (a * 0x9E3779B97F4A7C15L + b) * 0xC2B2AE3D27D4EB4FL + c;
    return (int) (mixed * 0x9E3779B97F4A7C15L >>> Integer.SIZE);
  }

  /** One more than the highest number given out. */
  int size() {
    return size;
  }

  int get(int number, int field) {
    return fields[3 * number + field];
  }

  int numberOf(int a, int b, int c) {
    if (3 * size == fields.length) {
      grow();
    }
    int slot = slotOf(a, b, c);
    if (slots[slot] == 0) {
      fields[3 * size] = a;
      fields[3 * size + 1] = b;
      fields[3 * size + 2] = c;
      slots[slot] = size++;
    }
    return slots[slot];
  }

  private int slotOf(int a, int b, int c) {
    int slot = hash(a, b, c) & (slots.length - 1);
    for (int n = slots[slot];
        n != 0 && (get(n, 0) != a || get(n, 1) != b || get(n, 2) != c);
        n = slots[slot]) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private void grow() {
    if (size >= limit) {
      throw new TooHard();
    }
    fields = Arrays.copyOf(fields, 2 * fields.length);
    slots = new int[2 * slots.length];
    for (int n = 1; n < size; n++) {
      slots[slotOf(get(n, 0), get(n, 1), get(n, 2))] = n;
    }
  }
}
