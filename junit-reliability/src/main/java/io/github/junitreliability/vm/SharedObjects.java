package io.github.junitreliability.vm;

import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The objects that threads other than the running one can reach, searched only as far as asked. */
final class SharedObjects {
  private final Heap heap;
  private final Set<Obj> found = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Obj> open = new ArrayDeque<>();

  SharedObjects(Machine machine) {
    heap = machine.heap;
    for (VmThread thread : machine.threads) {
      if (thread != machine.thread && thread.isAlive()) {
        thread.forEachFrame(this::addRegisters);
        thread.held.forEach(this::add);
        add(thread.object);
      }
    }
    open.addAll(heap.changedInBase());
  }

  private void addRegisters(Frame frame, BitSet live) {
    for (int register = live.nextSetBit(0);
        register >= 0;
        register = live.nextSetBit(register + 1)) {
      add(frame.refs[register]);
    }
  }

  private void add(@Nullable Object value) {
    if (value instanceof Obj object && object.serial == 0 && found.add(object)) {
      open.add(object);
    }
  }

  boolean contains(Obj object) {
    while (!found.contains(object) && !open.isEmpty()) {
      Obj contents = heap.peek(open.remove());
      add(contents.attachment());
      for (Object value : contents.refs) {
        add(value);
      }
    }
    return found.contains(object);
  }
}
