package io.github.junitreliability.vm.fingerprint;

import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.heap.Obj;
import java.util.ArrayList;
import java.util.List;

/**
 * Leaves the {@code modCount} fields of the JDK's collections out of a fingerprint, since they only
 * grow and would keep a state from recurring. They stay in if an iterator, a sublist or a running
 * method of a collection could observe them.
 */
final class ModCounts {
  private static final int NO_COUNT = -1;
  private static final int OBSERVER = -2;

  private static final ClassValue<Integer> SLOTS =
      new ClassValue<>() {
        @Override
        protected Integer computeValue(Class<?> host) {
          VmClass type = VmClass.of(host);
          VmField count = type.findField("modCount");
          if (count != null && type.source == VmClass.Source.JDK && !type.name.contains("$")) {
            return count.slot();
          }
          boolean remembers = count != null || type.findField("expectedModCount") != null;
          return remembers ? OBSERVER : NO_COUNT;
        }
      };

  private final List<Long> counts = new ArrayList<>();
  private boolean observed;

  void note(Frame frame) {
    observed |= frame.method.owner.name.startsWith("java/util/");
  }

  /** Takes note of an object, and returns the slot of its count, or a negative number. */
  int note(Obj contents, boolean isStatics) {
    VmClass type = contents.type;
    if (type.isSynthetic() || type.component != null || isStatics) {
      // A lambda of the JDK's may have captured a count.
      observed |=
          type.isSynthetic() && type.name.startsWith("java/util/") && contents.bits.length > 0;
      return NO_COUNT;
    }
    int slot = SLOTS.get(type.host);
    observed |= slot == OBSERVER;
    if (slot < 0) {
      return NO_COUNT;
    }
    counts.add(contents.bits[slot]);
    return slot;
  }

  void addTo(Hasher hasher) {
    for (int i = 0; observed && i < counts.size(); i++) {
      hasher.add(counts.get(i).longValue());
    }
  }
}
