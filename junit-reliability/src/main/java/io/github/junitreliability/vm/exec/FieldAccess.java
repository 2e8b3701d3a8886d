package io.github.junitreliability.vm.exec;

import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Obj;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

/** Reads and writes of fields. */
final class FieldAccess {
  private FieldAccess() {}

  static @Nullable Object execute(Machine machine, Frame frame, Insn insn) {
    VmField field = (VmField) insn.link;
    if (field == null) {
      FieldInsnNode node = (FieldInsnNode) insn.source;
      field = Linkage.field(frame.method.owner, node.getOpcode(), node.owner, node.name, node.desc);
      insn.link = field;
    }
    Obj holder =
        insn.op <= Opcodes.PUTSTATIC
            ? Initialisers.statics(machine, field)
            : machine.nonNull(frame.refs[insn.first]);
    boolean writes = insn.target == Insn.NONE;
    // Even a final field's write is a scheduling point: its constructor may have let this escape.
    if (machine.scheduling.watches(frame) && (writes || !field.is(Opcodes.ACC_FINAL))) {
      machine.scheduling.access(
          holder, field.slot(), field, writes, !field.is(Opcodes.ACC_VOLATILE));
    }
    if (!writes) {
      return insn.op == Opcodes.GETSTATIC && UnspecifiedOrder.isDecidedBy(field)
          ? UnspecifiedOrder.read(machine, frame, field)
          : machine.peek(holder, field.slot());
    }
    if (insn.op == Opcodes.PUTSTATIC) {
      wroteStatic(machine, frame.method, field);
    }
    machine.heap.write(holder, field.slot()).set(field.slot(), frame.get(insn.second));
    return null;
  }

  static void wroteStatic(Machine machine, VmMethod writer, VmField field) {
    if (field.owner().source == VmClass.Source.LIBRARY
        && !Guest.owns(field.owner())
        && !writer.name.equals("<clinit>")) {
      machine.observer.disturbs();
    }
  }
}
