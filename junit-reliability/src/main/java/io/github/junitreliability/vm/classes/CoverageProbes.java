package io.github.junitreliability.vm.classes;

import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Takes out the probes that JaCoCo's offline instrumentation puts in a method. */
final class CoverageProbes {
  private CoverageProbes() {}

  /** The method begins by putting the class's array of probes in a local variable. */
  static void removeFrom(MethodNode method) {
    InsnList code = method.instructions;
    AbstractInsnNode first = code.getFirst();
    while (first != null && first.getOpcode() < 0) {
      first = first.getNext();
    }
    boolean fetches =
        (first instanceof MethodInsnNode call && call.name.equals("$jacocoInit"))
            || (first instanceof LdcInsnNode constant
                && constant.cst instanceof ConstantDynamic data
                && data.getName().equals("$jacocoData"));
    if (first == null || !fetches) {
      return;
    }
    while (!(first.getNext() instanceof VarInsnNode)) {
      code.remove(first.getNext());
    }
    int probes = ((VarInsnNode) first.getNext()).var;
    code.remove(first.getNext());
    code.remove(first);
    for (AbstractInsnNode insn : code.toArray()) {
      if (insn instanceof VarInsnNode load && load.var == probes) {
        while (load.getNext().getOpcode() != Opcodes.BASTORE) {
          code.remove(load.getNext());
        }
        code.remove(load.getNext());
        code.remove(load);
      }
    }
  }
}
