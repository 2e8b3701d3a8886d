package io.github.junitreliability.concrete.rewrite;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Notes the line before each instruction that can throw. In hot code the JVM throws its own
 * exceptions without a stack trace, and this tells where they came from.
 */
final class LineRewriter {

  private final ClassNode type;
  private final MethodNode method;
  private final Sites sites;

  LineRewriter(ClassNode type, MethodNode method, Sites sites) {
    this.type = type;
    this.method = method;
    this.sites = sites;
  }

  void rewrite() {
    int line = -1;
    int noted = -1;
    for (AbstractInsnNode each : method.instructions.toArray()) {
      line = each instanceof LineNumberNode number ? number.line : line;
      if (line != noted && canThrow(each)) {
        method.instructions.insertBefore(
            each,
            ProbeCalls.list(
                sites.lineConstant(type, method, line),
                ProbeCalls.call(ProbeCalls.PROBES, "atLine", "(I)V")));
        noted = line;
      }
      noted = each instanceof LabelNode || each instanceof MethodInsnNode ? -1 : noted;
    }
  }

  private static boolean canThrow(AbstractInsnNode insn) {
    int opcode = insn.getOpcode();
    return (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD)
        || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE)
        || (opcode >= Opcodes.IDIV && opcode <= Opcodes.LREM)
        || (opcode >= Opcodes.GETFIELD && opcode <= Opcodes.INVOKEINTERFACE)
        || (opcode >= Opcodes.ARRAYLENGTH && opcode <= Opcodes.MONITORENTER);
  }
}
