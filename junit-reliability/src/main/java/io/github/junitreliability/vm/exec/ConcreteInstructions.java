package io.github.junitreliability.vm.exec;

import static org.objectweb.asm.Opcodes.*;

import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Alias;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Touches;
import org.jspecify.annotations.Nullable;

/**
 * The common case of the simple instructions, which the interpreter's loop does itself. A method
 * that returns false has done nothing, and leaves the instruction to its handler.
 */
final class ConcreteInstructions {
  private ConcreteInstructions() {}

  static void constant(long[] bits, @Nullable Object[] refs, int target, long value) {
    Frame.put(bits, refs, target, value, null);
  }

  static boolean move(long[] bits, @Nullable Object[] refs, int target, int source) {
    Frame.put(bits, refs, target, bits[source], refs[source]);
    return true;
  }

  static boolean known(@Nullable Object[] refs, int a, int b) {
    return refs[a] == null && refs[b] == null;
  }

  static boolean increment(long[] bits, @Nullable Object[] refs, int target, int amount) {
    if (refs[target] != null) {
      return false;
    }
    bits[target] = (int) (bits[target] + amount);
    return true;
  }

  static boolean isNumeric(int op) {
    return op >= IADD && op <= DCMPG;
  }

  static boolean numeric(long[] bits, @Nullable Object[] refs, int op, int target, int a, int b) {
    if (!known(refs, a, b) || (bits[b] == 0 && Numbers.divides(op))) {
      return false;
    }
    constant(bits, refs, target, Numbers.apply(op, bits[a], bits[b]));
    return true;
  }

  /** Whether a conditional jump on known operands is taken. */
  static boolean jumps(long[] bits, int op, int a, int b) {
    return Branches.holds((op - IFEQ) % 6, bits[a], op <= IFLE ? 0 : bits[b]);
  }

  static boolean passes(Machine machine, Frame frame, long join, long fuel) {
    return fuel > 0 && ((frame.visited & join) != 0 || !machine.stopsAtJoins);
  }

  static boolean getField(
      long[] bits, @Nullable Object[] refs, Heap heap, int target, int a, int slot) {
    return refs[a] instanceof Obj object && load(bits, refs, target, heap.read(object, slot), slot);
  }

  static boolean putField(
      long[] bits, @Nullable Object[] refs, Heap heap, int a, int value, int slot) {
    return refs[a] instanceof Obj object
        && !(refs[value] instanceof Alias)
        && store(heap.write(object, slot), slot, bits[value], refs[value]);
  }

  static boolean length(long[] bits, @Nullable Object[] refs, Heap heap, int target, int a) {
    if (!(refs[a] instanceof Obj array) || heap.read(array, Touches.EXTRA).extra != null) {
      return false;
    }
    constant(bits, refs, target, heap.peek(array).size());
    return true;
  }

  static boolean getElement(
      long[] bits, @Nullable Object[] refs, Heap heap, int target, int a, int b) {
    if (refs[b] != null || !(refs[a] instanceof Obj array)) {
      return false;
    }
    return bits[b] >= 0
        && bits[b] < heap.peek(array).size()
        && load(bits, refs, target, heap.read(array, (int) bits[b]), (int) bits[b]);
  }

  /** For arrays of primitives, whose elements need no check of their type. */
  static boolean putElement(
      long[] bits, @Nullable Object[] refs, Heap heap, int op, int a, int b, int value) {
    if (refs[b] != null || !(refs[a] instanceof Obj array)) {
      return false;
    }
    return bits[b] >= 0
        && bits[b] < heap.peek(array).bits.length
        && ArrayAccess.fits(op, bits[value])
        && store(heap.write(array, (int) bits[b]), (int) bits[b], bits[value], refs[value]);
  }

  private static boolean load(
      long[] bits, @Nullable Object[] refs, int target, Obj from, int slot) {
    Object ref = slot < from.refs.length ? from.refs[slot] : null;
    if (ref != null && !(ref instanceof Obj) && !(ref instanceof Term)) {
      return false;
    }
    Frame.put(bits, refs, target, slot < from.bits.length ? from.bits[slot] : 0, ref);
    return true;
  }

  private static boolean store(Obj to, int slot, long value, @Nullable Object ref) {
    if (slot < to.refs.length) {
      to.refs[slot] = ref;
    } else if (ref != null) {
      return false;
    }
    if (slot < to.bits.length) {
      to.bits[slot] = value;
    }
    return true;
  }
}
