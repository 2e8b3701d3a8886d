package io.github.junitreliability.vm.model.concurrent;

import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.exec.Boxes;
import io.github.junitreliability.vm.heap.Obj;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** A field or an array element, as Unsafe, VarHandle and other native code reach it. */
public record MemoryLocation(Obj holder, int slot, boolean reference) {
  /**
   * Carries out the access that the called method's name describes.
   *
   * @param first the index of the first argument after those that name the location
   * @param width the bits of a numeric location
   */
  void access(NativeCall call, int first, int width) {
    String name = call.method.name;
    boolean reads = name.startsWith("get") || name.contains("ompareAnd");
    schedulingPoint(call, mayWrite(call));
    Object old = reads ? read(call) : null;
    if (name.contains("ompareAnd")) {
      boolean same =
          reference
              ? Boxes.same(call.machine, (Obj) old, call.nullable(first))
              : equal(call, old, first);
      if (same) {
        write(call, call.argument(first + 1));
      }
      call.result(name.contains("Exchange") ? old : Long.valueOf(same ? 1 : 0));
    } else if (name.startsWith("getAnd")) {
      write(
          call,
          name.startsWith("getAndSet") ? call.argument(first) : combined(call, old, first, width));
      call.result(old);
    } else if (name.startsWith("get")) {

      call.result(old);
    } else {
      write(call, call.argument(first));
      call.done();
    }
  }

  private static boolean equal(NativeCall call, @Nullable Object old, int argument) {
    return call.machine.decide(call.machine.term(old).eq(call.term(argument)));
  }

  private static Term combined(NativeCall call, @Nullable Object old, int argument, int width) {
    String name = call.method.name;
    Term value = call.machine.term(old);
    if (name.startsWith("getAndAdd")) {
      return value.plus(call.term(argument)).wrap(width);
    }
    Op op = name.contains("BitwiseOr") ? Op.OR : name.contains("BitwiseXor") ? Op.XOR : Op.AND;
    return Call.of(op, value, call.term(argument));
  }

  /** Whether the access that a call names is more than a read. */
  static boolean mayWrite(NativeCall call) {
    return !call.method.name.startsWith("get") || call.method.name.startsWith("getAnd");
  }

  public @Nullable Object read(NativeCall call) {
    schedulingPoint(call, false);
    return call.machine.load(holder, slot);
  }

  public void write(NativeCall call, @Nullable Object value) {
    schedulingPoint(call, true);
    call.heap.write(holder, slot).set(slot, value);
  }

  /** One scheduling point serves all that a call does to the location. */
  void schedulingPoint(NativeCall call, boolean writes) {
    if (call.machine.scheduling.watches(call.caller)) {
      call.machine.scheduling.access(holder, slot, field(), writes, false);
    }
  }

  private @Nullable VmField field() {
    boolean isStatic = holder == holder.type.members().statics();
    for (Class<?> type = holder.type.isSynthetic() ? null : holder.type.host;
        type != null;
        type = type.getSuperclass()) {
      for (VmField field : VmClass.of(type).members().fields()) {
        if (field.slot() == slot && field.is(Opcodes.ACC_STATIC) == isStatic) {
          return field;
        }
      }
    }
    return null;
  }
}
