package io.github.junitreliability.vm.intrinsics;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.ArrayAccess;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.heap.Obj;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@link System#arraycopy}. */
final class ArrayCopy {
  private ArrayCopy() {}

  static void run(NativeCall call) {
    Machine machine = call.machine;
    Obj source = call.object(0);
    Obj destination = call.object(2);
    VmClass from = source.type.component;
    VmClass to = destination.type.component;
    if (from == null
        || to == null
        || (from != to && (from.host.isPrimitive() || to.host.isPrimitive()))) {
      throw machine.raise(ArrayStoreException.class);
    }
    if (!fits(call, 0) || !fits(call, 2)) {
      throw machine.raise(ArrayIndexOutOfBoundsException.class);
    }
    int length = call.integer(4);
    if (length > 0) {
      copy(call, call.integer(1), call.integer(3), length, from.isSubtypeOf(to) ? null : to);
    }
    call.done();
  }

  private static boolean fits(NativeCall call, int array) {
    Object size = ArrayAccess.length(call.machine, call.object(array));
    if (size instanceof Long known && !call.isSymbolic(array + 1) && !call.isSymbolic(4)) {
      long start = call.bits(array + 1);
      return start >= 0 && call.bits(4) >= 0 && start + call.bits(4) <= known;
    }
    Term start = call.term(array + 1);
    Term length = call.term(4);
    return call.machine.decide(
        Cond.all(
            List.of(
                start.ge(Term.ZERO),
                length.ge(Term.ZERO),
                start.plus(length).le(call.machine.term(size)))));
  }

  private static void copy(
      NativeCall call, int start, int target, int length, @Nullable VmClass checked) {
    Machine machine = call.machine;
    Obj source = call.object(0);
    Obj destination = call.object(2);
    ArrayAccess.reach(machine, source, start + length);
    ArrayAccess.reach(machine, destination, target + length);
    int storable = 0;
    while (storable < length
        && (checked == null
            || !(machine.load(source, start + storable) instanceof Obj element)
            || element.type.isSubtypeOf(checked))) {
      storable = checked == null ? length : storable + 1;
    }
    if (storable < length) {
      machine.initialise(VmClass.of(ArrayStoreException.class));
    }
    if (machine.turns().watches(call.caller)) {
      machine.turns().access(source, start, source.type, false, true);
      machine.turns().access(destination, target, destination.type, true, true);
    }
    Obj to = call.heap.write(destination);
    Obj from = call.heap.read(source);
    if (from.bits.length > 0) {
      System.arraycopy(from.bits, start, to.bits, target, storable);
    }
    if (from.refs.length > 0) {
      if (to.refs.length == 0) {
        to.refs = new Object[to.bits.length];
      }
      System.arraycopy(from.refs, start, to.refs, target, storable);
    } else if (to.refs.length > 0) {
      Arrays.fill(to.refs, target, target + storable, null);
    }
    if (storable < length) {
      throw machine.raise(ArrayStoreException.class);
    }
  }
}
