package io.github.junitreliability.vm.classes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** The stack instructions, from {@code pop} to {@code swap}, as permutations of whole values. */
final class Shuffle {
  private Shuffle() {}

  /**
   * For each entry of the stack afterwards, the entry before that it comes from.
   *
   * @param sizes the size in words of each entry before
   */
  static int[] of(int opcode, int[] sizes) {
    int height = sizes.length;
    List<Integer> entries = new ArrayList<>();
    for (int i = 0; i < height; i++) {
      entries.add(i);
    }
    if (opcode == Opcodes.SWAP) {
      Collections.swap(entries, height - 1, height - 2);
    } else if (opcode <= Opcodes.POP2) {
      entries.subList(below(sizes, height, opcode - Opcodes.POP + 1), height).clear();
    } else {
      int variant = opcode - Opcodes.DUP;
      int copied = below(sizes, height, variant / 3 + 1);
      entries.addAll(
          below(sizes, copied, variant % 3), List.copyOf(entries.subList(copied, height)));
    }
    int[] origins = new int[entries.size()];
    for (int i = 0; i < origins.length; i++) {
      origins[i] = entries.get(i);
    }
    return origins;
  }

  private static int below(int[] sizes, int from, int words) {
    int index = from;
    for (int left = words; left > 0; left -= sizes[index]) {
      index--;
    }
    return index;
  }
}
