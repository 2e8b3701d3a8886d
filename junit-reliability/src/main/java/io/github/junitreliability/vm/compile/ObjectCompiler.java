package io.github.junitreliability.vm.compile;

import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.Members;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Compiles the instructions on fields, arrays and types. */
final class ObjectCompiler {
  private final MethodCompiler method;

  /** What each instruction had resolved to when it was found to be compilable. */
  private final Map<Integer, @Nullable Object> links = new HashMap<>();

  ObjectCompiler(MethodCompiler method) {
    this.method = method;
  }

  /** Whether an instruction can be compiled. One that names something must have been run. */
  boolean link(int pc, Insn insn) {
    boolean names =
        insn.op == Opcodes.LDC
            || (insn.op >= Opcodes.GETSTATIC
                && insn.op <= Opcodes.INSTANCEOF
                && insn.op != Opcodes.ARRAYLENGTH);
    Object link = insn.link;
    links.put(pc, link);
    method.routine.unlinked.set(pc, names && link == null);
    return link instanceof VmField field
        ? !field.is(Opcodes.ACC_STATIC) || method.unit.linker.isOrdinary(field)
        : !names || link != null || insn.op == Opcodes.CHECKCAST || insn.op == Opcodes.INSTANCEOF;
  }

  void compile(int pc, Insn insn) {
    Object link = links.get(pc);
    method.mayStopAt(pc);
    switch (insn.op) {
      case Opcodes.LDC -> {
        method.unit.push(method.code, link);
        method.registers.result(insn, UnitCompiler.OBJ);
      }
      case Opcodes.GETSTATIC, Opcodes.PUTSTATIC ->
          staticField(insn, (VmField) Objects.requireNonNull(link));
      case Opcodes.GETFIELD, Opcodes.PUTFIELD -> {
        method.loadHeap();
        method.registers.operand(insn, 0, UnitCompiler.OBJ);
        access(insn, (VmField) Objects.requireNonNull(link));
      }
      case Opcodes.NEW -> allocate(insn, (VmClass) Objects.requireNonNull(link));
      case Opcodes.NEWARRAY, Opcodes.ANEWARRAY -> call(insn, "allocateArray", link);
      case Opcodes.CHECKCAST -> call(insn, "cast", link);
      case Opcodes.INSTANCEOF -> call(insn, "isInstance", link);
      case Opcodes.ARRAYLENGTH -> call(insn, "length", null);
      case Opcodes.AALOAD -> call(insn, "loadObject", null);
      case Opcodes.AASTORE -> call(insn, "storeObject", null);
      default -> {
        if (insn.op <= Opcodes.SALOAD) {
          call(insn, "loadNumber", null);
        } else {
          storeNumber(insn);
        }
      }
    }
  }

  /** Calls one of {@link CompiledInstructions} with the operands, and what else it takes. */
  private void call(Insn insn, String name, @Nullable Object type) {
    Method helper = RealCalls.named(CompiledInstructions.class, name);
    int operand = 0;
    for (Class<?> parameter : helper.getParameterTypes()) {
      if (parameter == Heap.class) {
        method.loadHeap();
      } else if (parameter == VmClass.class) {
        method.unit.push(method.code, type);
      } else {
        method.registers.operand(insn, operand++, Type.getType(parameter));
      }
    }
    RealCalls.call(method.code, helper);
    method.registers.result(insn, Type.getReturnType(helper));
  }

  private void storeNumber(Insn insn) {
    method.loadHeap();
    method.registers.operand(insn, 0, UnitCompiler.OBJ);
    method.registers.operand(insn, 1, Type.INT_TYPE);
    method.registers.operand(insn, 2, insn.op < Opcodes.BASTORE ? Type.LONG_TYPE : Type.INT_TYPE);
    if (insn.op >= Opcodes.BASTORE) {
      method.code.visitInsn(Opcodes.I2B + insn.op - Opcodes.BASTORE);
      method.code.visitInsn(Opcodes.I2L);
    }
    RealCalls.call(method.code, CompiledInstructions.class, "storeNumber");
  }

  private void allocate(Insn insn, VmClass type) {
    Members members = type.members();
    method.requireInitialised(type);
    method.loadHeap();
    method.unit.push(method.code, type);
    method.code.push(members.hasPrimitives() ? members.instanceSlots() : 0);
    method.code.push(members.instanceSlots());
    RealCalls.call(method.code, CompiledInstructions.class, "allocate");
    method.registers.result(insn, UnitCompiler.OBJ);
  }

  /** With the heap and the holder on the stack. */
  private void access(Insn insn, VmField field) {
    Type type = field.isPrimitive() ? Type.LONG_TYPE : UnitCompiler.OBJ;
    boolean writes = insn.target == Insn.NONE;
    RealCalls.call(
        method.code,
        CompiledInstructions.class,
        (field.is(Opcodes.ACC_STATIC) ? "statics" : "instance") + (writes ? "ToWrite" : "ToRead"));
    if (writes) {
      method.registers.operand(insn, insn.operands.length - 1, type);
    }
    method.code.push(field.slot());
    RealCalls.call(
        method.code,
        CompiledInstructions.class,
        (writes ? "put" : "get") + (field.isPrimitive() ? "Number" : "Object"));
    method.registers.result(insn, writes ? Type.VOID_TYPE : type);
  }

  private void staticField(Insn insn, VmField field) {
    VmClass owner = field.owner();
    Heap heap = method.unit.machine.heap;
    Obj statics = owner.members().statics();
    Object value = heap.peek(statics).get(field.slot());
    boolean writes = insn.op == Opcodes.PUTSTATIC;
    // All paths share what a class's initialiser has left in the base heap.
    boolean constant =
        !writes
            && field.is(Opcodes.ACC_FINAL)
            && owner.initialisedSince <= heap.version()
            && (value == null || value instanceof Obj || value instanceof Long);
    Linker linker = method.unit.linker;
    VmMethod user = method.routine.method;
    method.require(
        List.of(owner, field.slot(), constant, writes ? user : ""),
        machine ->
            (constant
                    ? owner.initialisedSince <= machine.heap.version()
                    : linker.isInitialised(machine, owner))
                && linker.usesStatic(machine, user, field, writes),
        false);
    if (!constant) {
      method.loadHeap();
      method.unit.push(method.code, statics);
      access(insn, field);
    } else if (field.isPrimitive()) {
      method.code.push(value instanceof Long bits ? bits : 0);
      method.registers.result(insn, Type.LONG_TYPE);
    } else {
      method.unit.push(method.code, value);
      method.registers.result(insn, UnitCompiler.OBJ);
    }
  }
}
