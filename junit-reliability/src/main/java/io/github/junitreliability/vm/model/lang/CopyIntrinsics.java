package io.github.junitreliability.vm.model.lang;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.SchedulingPoints;
import io.github.junitreliability.vm.SymbolicArrays;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.guest.Copies;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Strings;
import io.github.junitreliability.vm.link.Accessors;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@link System#arraycopy} and {@link Object#clone}. */
public final class CopyIntrinsics {
  private CopyIntrinsics() {}

  public static void run(NativeCall call) {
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
    if (isContested(call, source) || isContested(call, destination)) {
      call.delegate(Guest.method(Copies.class, "copy"));
      return;
    }
    if (length > 0) {
      copy(call, call.integer(1), call.integer(3), length, from.isSubtypeOf(to) ? null : to);
    }
    call.done();
  }

  static void duplicate(NativeCall call) {
    Obj original = call.object(0);
    if (!original.type.isSubtypeOf(VmClass.of(Cloneable.class))) {
      throw call.machine.raise(
          CloneNotSupportedException.class, Strings.intern(original.type.toString()));
    }
    if (!isContested(call, original)) {
      call.result(call.heap.duplicate(original));
    } else if (original.type.component != null) {
      call.delegate(Guest.method(Copies.class, "cloned"));
    } else {
      call.delegateWith(Accessors.copier(original.type), call.heap.duplicate(original), original);
    }
  }

  /**
   * Whether another thread may be using the object; none writes to a string's bytes or an enum's
   * table.
   */
  private static boolean isContested(NativeCall call, Obj object) {
    SchedulingPoints scheduling = call.machine.scheduling;
    if (!scheduling.watches(call.caller)) {
      return false;
    }
    Frame copier = call.caller;
    while (copier.method.owner.host == Arrays.class && copier.caller != null) {
      copier = copier.caller;
    }
    boolean ofEnum = copier.method.owner.host.isEnum() && copier.method.name.equals("values");
    return !ofEnum && scheduling.watches(copier) && scheduling.isContested(object);
  }

  private static boolean fits(NativeCall call, int array) {
    Object size = SymbolicArrays.length(call.machine, call.object(array));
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
    SymbolicArrays.reach(machine, source, start + length);
    SymbolicArrays.reach(machine, destination, target + length);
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
