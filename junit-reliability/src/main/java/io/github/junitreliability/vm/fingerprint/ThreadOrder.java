package io.github.junitreliability.vm.fingerprint;

import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.VmThread;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Touches;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Orders threads by what they are doing and not by their names. Any order is sound, since the whole
 * state is compared afterwards; a good one lets more states match.
 */
public final class ThreadOrder {
  private static final VmClass THREAD = VmClass.of(Thread.class);
  private static final int NAME = THREAD.field("name").slot();
  private static final int NUMBER = THREAD.field("tid").slot();

  private ThreadOrder() {}

  public static boolean isThread(Obj object) {
    return object.serial == 0 && object.type.isSubtypeOf(THREAD);
  }

  /** Whether a slot of a thread tells it from all others. */
  public static boolean isName(int slot) {
    return slot == NAME || slot == NUMBER || slot == Touches.IDENTITY;
  }

  /**
   * All threads but the test's own.
   *
   * @param numbers those of the objects that the test's own thread can reach
   */
  static List<VmThread> of(Machine machine, Map<Obj, Integer> numbers) {
    Map<VmThread, Digest> signatures = new IdentityHashMap<>();
    List<VmThread> others = new ArrayList<>(machine.threads.subList(1, machine.threads.size()));
    for (VmThread thread : others) {
      Hasher hasher = new Hasher('o').add(thread.flags(), numbers.getOrDefault(thread.object, -1));
      // A thread that others refer to is told apart by that.
      if (!numbers.containsKey(thread.object)) {
        thread.forEachFrame(
            (frame, live) -> {
              hasher.add(frame.method.id).add(frame.pc);
              live.stream()
                  .forEach(register -> add(hasher, frame.get(register), machine.heap, numbers, 3));
            });
      }
      signatures.put(thread, hasher.digest());
    }
    others.sort(Comparator.comparing(signatures::get));
    return others;
  }

  private static void add(
      Hasher hasher, @Nullable Object value, Heap heap, Map<Obj, Integer> numbers, int depth) {
    if (!(value instanceof Obj object)) {
      hasher.add(value instanceof Long || value instanceof Term ? value.hashCode() : 0);
    } else if (object.serial != 0 || numbers.containsKey(object)) {
      hasher.add(object.serial).add(numbers.getOrDefault(object, -1));
    } else if (depth > 0 && isThread(object)) {
      add(hasher, heap.peek(object).attachment(), heap, numbers, depth);
    } else if (depth > 0 && object.type.component == null) {
      Obj contents = heap.peek(object);
      for (int slot = 0; slot < contents.size(); slot++) {
        add(hasher, contents.get(slot), heap, numbers, depth - 1);
      }
    }
  }
}
