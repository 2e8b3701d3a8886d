package io.github.junitreliability.vm.intrinsics;

import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Boxes;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.heap.Obj;
import org.jspecify.annotations.Nullable;

/** A field or an array element, as Unsafe and VarHandle reach it. */
record Cell(Obj holder, int slot, boolean reference) {
  /**
   * Carries out the access that the called method's name describes.
   *
   * @param first the index of the first argument after those that name the cell
   * @param width the bits of a numeric cell
   */
  void access(NativeCall call, int first, int width) {
    String name = call.method.name;
    boolean reads = name.startsWith("get") || name.contains("ompareAnd");
    Object old = reads ? call.machine.load(holder, slot) : null;
    if (name.contains("ompareAnd")) {
      boolean same =
          reference
              ? Boxes.same(call.machine, (Obj) old, call.nullable(first))
              : equal(call, old, first);
      write(call, same, call.argument(first + 1));
      call.result(name.contains("Exchange") ? old : Long.valueOf(same ? 1 : 0));
    } else if (name.startsWith("getAnd")) {
      write(
          call,
          true,
          name.startsWith("getAndSet")
              ? call.argument(first)
              : combined(call, old, first).wrap(width));
      call.result(old);
    } else if (name.startsWith("get")) {
      write(call, false, null);
      call.result(old);
    } else {
      write(call, true, call.argument(first));
      call.done();
    }
  }

  private static boolean equal(NativeCall call, @Nullable Object old, int argument) {
    return call.machine.decide(call.machine.term(old).eq(call.term(argument)));
  }

  private static Term combined(NativeCall call, @Nullable Object old, int argument) {
    String name = call.method.name;
    Term value = call.machine.term(old);
    if (name.startsWith("getAndAdd")) {
      return value.plus(call.term(argument));
    }
    Op op = name.contains("BitwiseOr") ? Op.OR : name.contains("BitwiseXor") ? Op.XOR : Op.AND;
    return Call.of(op, value, call.term(argument));
  }

  private void write(NativeCall call, boolean writes, @Nullable Object value) {
    if (call.machine.turns().watches(call.caller)) {
      call.machine.turns().access(holder, slot, holder.type, writes, false);
    }
    if (writes) {
      call.heap.write(holder).set(slot, value);
    }
  }
}
