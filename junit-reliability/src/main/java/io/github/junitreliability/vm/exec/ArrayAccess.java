package io.github.junitreliability.vm.exec;

import static org.objectweb.asm.Opcodes.*;

import io.github.junitreliability.mechanism.Mechanism;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.SymbolicArrays;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.guest.Boot;
import io.github.junitreliability.vm.heap.Extra;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Slots;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** The instructions that create, read and write arrays. */
public final class ArrayAccess {
  private static final List<Class<?>> PRIMITIVES =
      List.of(
          boolean.class,
          char.class,
          float.class,
          double.class,
          byte.class,
          short.class,
          int.class,
          long.class);

  /** Reading a larger table forks on the index instead of making one term. */
  private static final int LARGEST_LOOKUP = 1 << 16;

  private ArrayAccess() {}

  static Obj create(Machine machine, Frame frame, Insn insn) {
    VmClass type = (VmClass) insn.link;
    if (type == null) {
      VmClass context = frame.method.owner;
      if (insn.source instanceof IntInsnNode primitive) {
        type = VmClass.of(PRIMITIVES.get(primitive.operand - T_BOOLEAN)).arrayType();
      } else if (insn.source instanceof TypeInsnNode element) {
        type = context.resolve(element.desc).arrayType();
      } else {
        type = context.resolve(((MultiANewArrayInsnNode) insn.source).desc);
      }
      insn.link = type;
    }
    if (insn.operands.length == 1) {
      return create(machine, type, frame.get(insn.first));
    }
    int[] lengths = new int[insn.operands.length - 1];
    for (int operand : insn.operands) {
      checkLength(machine, machine.term(frame.get(operand)));
    }
    double elements = 1;
    for (int i = 0; i < lengths.length; i++) {
      lengths[i] = (int) machine.concretise(frame.get(insn.operands[i]));
      elements *= lengths[i];
      if (elements > Heap.MAX_ARRAY) {
        throw Heap.tooLarge();
      }
    }
    Term last = machine.term(frame.get(insn.operands[lengths.length]));
    if (elements > 0 && machine.decide(last.gt(Term.of((long) (Heap.MAX_ARRAY / elements))))) {
      throw Heap.tooLarge();
    }
    return nested(machine.heap, type, lengths, 0, last);
  }

  public static Obj create(Machine machine, VmClass type, @Nullable Object length) {
    if (length instanceof Term || machine.concretise(length) < 0) {
      Term symbolic = machine.term(length);
      checkLength(machine, symbolic);
      return allocate(machine.heap, type, symbolic);
    }
    return machine.heap.allocateArray(type, (int) machine.concretise(length));
  }

  private static void checkLength(Machine machine, Term length) {
    if (machine.decide(length.lt(Term.ZERO))) {
      throw machine.first(Guest.method(Boot.class, "negativeSize"), length);
    }
    if (machine.decide(length.gt(Term.of(Heap.MAX_ARRAY)))) {
      throw Heap.tooLarge();
    }
  }

  private static Obj allocate(Heap heap, VmClass type, Term length) {
    Obj array = heap.allocateArray(type, length.isConstant() ? length.constant().intValue() : 0);
    array.extra = length.isConstant() ? null : new Extra.SymbolicLength(length);
    return array;
  }

  /** Only the length of the innermost arrays may stay symbolic. */
  private static Obj nested(Heap heap, VmClass type, int[] lengths, int level, Term last) {
    if (level == lengths.length) {
      return allocate(heap, type, last);
    }
    Obj array = heap.allocateArray(type, lengths[level]);
    for (int i = 0; i < lengths[level]; i++) {
      array.refs[i] =
          nested(heap, Objects.requireNonNull(type.component), lengths, level + 1, last);
    }
    return array;
  }

  /** Whether a store leaves the value as it is. */
  static boolean fits(int op, long value) {
    return op < BASTORE
        || value
            == (op == BASTORE ? (byte) value : op == CASTORE ? (char) value : (long) (short) value);
  }

  static @Nullable Object execute(Machine machine, Frame frame, Insn insn) {
    Obj array = machine.nonNull(frame.refs[insn.first]);
    Object index = frame.get(insn.second);
    checkIndex(machine, array, index);
    boolean writes = insn.op >= IASTORE;
    boolean watched = machine.scheduling.watches(frame);
    if (!writes && !watched && insn.op != AALOAD && index instanceof Term symbolic) {
      Term entry = lookUp(machine.heap.read(array), machine.term(symbolic));
      if (entry != null) {
        return entry;
      }
    }
    if (machine.context.uses(Mechanism.SYMBOLIC_INDICES)
        && index instanceof Term symbolic
        && SymbolicIndex.serves(machine.heap.read(array), symbolic)) {
      if (!writes) {
        return SymbolicIndex.read(machine.heap.read(array), symbolic);
      }
      SymbolicIndex.write(
          machine.heap.write(array),
          symbolic,
          narrowed(insn.op, Slots.term(frame.get(insn.operands[2]))));
      return null;
    }
    int slot = (int) machine.concretise(index);
    SymbolicArrays.reach(machine, array, slot + 1);
    if (watched) {
      machine.scheduling.access(array, slot, null, writes, true);
    }
    if (!writes) {
      return machine.peek(array, slot);
    }
    Object value = frame.get(insn.operands[2]);
    if (value instanceof Obj element
        && !element.type.isSubtypeOf(Objects.requireNonNull(array.type.component))) {
      throw machine.raise(ArrayStoreException.class);
    }
    if (insn.op >= BASTORE) {
      value = narrowed(insn.op, Slots.term(value));
    }
    machine.heap.write(array, slot).set(slot, value);
    return null;
  }

  private static Term narrowed(int op, Term wide) {
    return op < BASTORE
        ? wide
        : op == CASTORE
            ? wide.unsigned(Character.SIZE)
            : wide.wrap(op == BASTORE ? Byte.SIZE : Short.SIZE);
  }

  private static void checkIndex(Machine machine, Obj array, @Nullable Object index) {
    Object length = SymbolicArrays.length(machine, array);
    boolean inside;
    if (index instanceof Term || length instanceof Term) {
      Term at = machine.term(index);
      inside = machine.decide(at.ge(Term.ZERO).and(at.lt(machine.term(length))));
    } else {
      long at = machine.concretise(index);
      inside = at >= 0 && at < (Long) length;
    }
    if (!inside) {
      throw machine.first(Guest.method(Boot.class, "outOfBounds"), index, length);
    }
  }

  private static @Nullable Term lookUp(Obj contents, Term index) {
    for (Object symbolic : contents.refs) {
      if (symbolic != null) {
        return null;
      }
    }
    // The elements beyond those that an array of symbolic length stores are zero.
    return contents.size() > LARGEST_LOOKUP
        ? null
        : Lookup.of(
            index,
            contents.extra == null
                ? contents.bits
                : Arrays.copyOf(contents.bits, contents.size() + 1));
  }
}
