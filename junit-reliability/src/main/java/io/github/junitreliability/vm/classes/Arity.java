package io.github.junitreliability.vm.classes;

import static org.objectweb.asm.Opcodes.*;

import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;

/** How many values an instruction takes, and whether it gives one; not for loads and shuffles. */
final class Arity {
  private Arity() {}

  static int operands(AbstractInsnNode node) {
    int op = node.getOpcode();
    if (node instanceof MethodInsnNode call) {
      return Type.getArgumentCount(call.desc) + (op == INVOKESTATIC ? 0 : 1);
    }
    if (node instanceof InvokeDynamicInsnNode call) {
      return Type.getArgumentCount(call.desc);
    }
    if (node instanceof MultiANewArrayInsnNode array) {
      return array.dims;
    }
    if (op >= IASTORE && op <= SASTORE) {
      return 3;
    }
    boolean binary =
        op <= SALOAD
            || (op >= IADD && op <= DREM)
            || (op >= ISHL && op <= LXOR)
            || (op >= LCMP && op <= DCMPG)
            || (op >= IF_ICMPEQ && op <= IF_ACMPNE)
            || op == PUTFIELD;
    return binary ? 2 : op == GOTO || op == RETURN || op == GETSTATIC || op == NEW ? 0 : 1;
  }

  static boolean yields(AbstractInsnNode node) {
    if (node instanceof MethodInsnNode call) {
      return !call.desc.endsWith(")V");
    }
    if (node instanceof InvokeDynamicInsnNode call) {
      return !call.desc.endsWith(")V");
    }
    int op = node.getOpcode();
    return switch (op) {
      case GETSTATIC, GETFIELD, NEW, NEWARRAY, ANEWARRAY, MULTIANEWARRAY, ARRAYLENGTH -> true;
      case CHECKCAST, INSTANCEOF -> true;
      default -> op <= SALOAD || (op >= IADD && op <= DCMPG);
    };
  }
}
