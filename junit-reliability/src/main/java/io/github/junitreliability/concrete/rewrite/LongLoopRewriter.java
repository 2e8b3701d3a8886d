package io.github.junitreliability.concrete.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Hides the limit of each loop over a {@code long} from the JIT. JDK 17 can compile such a loop so
 * that it reaches no safepoint for seconds, and until then the whole JVM waits, the thread that
 * keeps the time included.
 */
final class LongLoopRewriter {
  private LongLoopRewriter() {}

  static void rewrite(MethodNode method) {
    InsnList code = method.instructions;
    List<AbstractInsnNode> tests = new ArrayList<>();
    for (AbstractInsnNode each : code) {
      if (each.getOpcode() == Opcodes.LCMP
          && each.getNext() instanceof JumpInsnNode jump
          && (goesBack(code, jump) || goesBack(code, jump.label.getPrevious()))) {
        tests.add(each);
      }
    }
    tests.forEach(
        test -> code.insertBefore(test, ProbeCalls.call(ProbeCalls.PROBES, "hidden", "(J)J")));
  }

  private static boolean goesBack(InsnList code, AbstractInsnNode instruction) {
    return instruction instanceof JumpInsnNode jump
        && code.indexOf(jump.label) < code.indexOf(jump);
  }
}
