package io.github.junitreliability.vm.exec;

import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Strings;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Constants that are objects, {@code new}, casts and type tests. */
final class Instances {
  private Instances() {}

  static @Nullable Object execute(Machine machine, Frame frame, Insn insn) {
    if (insn.op == Opcodes.LDC) {
      if (insn.link == null) {
        insn.link = constant(frame.method.owner, ((LdcInsnNode) insn.source).cst);
      }
      return insn.link;
    }
    Obj object = insn.op == Opcodes.NEW ? null : frame.ref(insn.first);
    if (object == null && insn.op != Opcodes.NEW) {
      return null;
    }
    VmClass type = (VmClass) insn.link;
    if (type == null) {
      String name = ((TypeInsnNode) insn.source).desc;
      type =
          object == null
              ? Linkage.instantiated(frame.method.owner, name)
              : Linkage.type(frame.method.owner, name);
      insn.link = type;
    }
    if (object == null) {
      machine.initialise(type);
      return machine.heap.allocate(type);
    }
    boolean fits = object.type.isSubtypeOf(type);
    if (insn.op == Opcodes.INSTANCEOF) {
      return fits ? 1L : 0L;
    }
    if (!fits) {
      throw machine.raise(ClassCastException.class);
    }
    return object;
  }

  private static Obj constant(VmClass context, Object constant) {
    if (constant instanceof String text) {
      return Strings.intern(text);
    }
    if (constant instanceof Type type && type.getSort() != Type.METHOD) {
      return Linkage.type(context, type.getInternalName()).mirror();
    }
    throw new Unmodelled("loads the constant " + constant);
  }
}
