package io.github.junitreliability.concrete.rewrite;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Puts a probe before the commonest assertions, which can have the method return in place of the
 * exception. That is done only where no code of the user's could catch it: in a method that only
 * JUnit calls.
 */
final class AssertionRewriter {
  private final ClassNode type;
  private final MethodNode method;
  private final Sites sites;
  private final int firstFreeLocal;
  private final LabelNode end = new LabelNode();

  AssertionRewriter(ClassNode type, MethodNode method, Sites sites) {
    this.type = type;
    this.method = method;
    this.sites = sites;
    this.firstFreeLocal = method.maxLocals;
  }

  void rewrite() {
    if (method.visibleAnnotations == null
        || !method.desc.endsWith(")V")
        || method.name.startsWith("<")) {
      return;
    }
    Map<MethodInsnNode, Integer> lines = new LinkedHashMap<>();
    int line = -1;
    for (AbstractInsnNode each : method.instructions) {
      line = each instanceof LineNumberNode number ? number.line : line;
      if (each instanceof MethodInsnNode call && operandsOf(call) != null && !isCaught(call)) {
        lines.put(call, line);
      }
    }
    if (!lines.isEmpty() && !isCalled()) {
      leavingNoOperands(lines.keySet())
          .forEach(call -> probe(call, Objects.requireNonNull(lines.get(call))));
      method.instructions.add(
          ProbeCalls.list(
              end,
              new FrameNode(Opcodes.F_FULL, 0, new Object[0], 0, new Object[0]),
              new InsnNode(Opcodes.RETURN)));
      method.maxStack += 2;
    }
  }

  /**
   * The descriptors of the arguments that decide a call, as its probe takes them; null if it has
   * none.
   */
  private static @Nullable String operandsOf(MethodInsnNode call) {
    if (!call.owner.equals("org/junit/jupiter/api/Assertions")
        && !call.owner.equals("org/junit/jupiter/api/Assumptions")) {
      return null;
    }
    if (call.name.matches("ass(ert|ume)(True|False)")) {
      return call.desc.startsWith("(Z") ? "Z" : null;
    }
    if (!call.name.matches("assert(Not)?Equals")) {
      return null;
    }
    String objects = ProbeCalls.OBJECT + ProbeCalls.OBJECT;
    return call.desc.matches("\\((II|CC|SS|BB).*")
        ? "II"
        : call.desc.startsWith("(JJ") ? "JJ" : call.desc.startsWith("(" + objects) ? objects : null;
  }

  private void probe(MethodInsnNode call, int line) {
    String operands = Objects.requireNonNull(operandsOf(call));
    InsnList code = new InsnList();
    int local = firstFreeLocal;
    for (Type operand : Type.getArgumentTypes("(" + operands + ")V")) {
      code.add(new VarInsnNode(operand.getOpcode(Opcodes.ILOAD), local));
      local += operand.getSize();
    }
    boolean negated = call.name.endsWith("False") || call.name.contains("Not");
    code.add(new InsnNode(negated ? Opcodes.ICONST_0 : Opcodes.ICONST_1));
    code.add(sites.lineConstant(type, method, line));
    code.add(ProbeCalls.call(ProbeCalls.ASSERTIONS, "isCounted", "(" + operands + "ZI)Z"));
    code.add(new JumpInsnNode(Opcodes.IFNE, end));
    ProbeCalls.beneathArguments(method, call, firstFreeLocal, code);
  }

  private List<MethodInsnNode> leavingNoOperands(Set<MethodInsnNode> calls) {
    try {
      Frame<BasicValue>[] frames =
          new Analyzer<>(new BasicInterpreter()).analyze(type.name, method);
      return calls.stream()
          .filter(
              call -> {
                Frame<BasicValue> before = frames[method.instructions.indexOf(call)];
                return before != null && before.getStackSize() == Type.getArgumentCount(call.desc);
              })
          .toList();
    } catch (AnalyzerException e) {
      return List.of();
    }
  }

  private boolean isCaught(AbstractInsnNode call) {
    InsnList code = method.instructions;
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      if (code.indexOf(block.start) < code.indexOf(call)
          && code.indexOf(call) < code.indexOf(block.end)) {
        return true;
      }
    }
    return false;
  }

  private boolean isCalled() {
    for (MethodNode other : type.methods) {
      for (AbstractInsnNode each : other.instructions) {
        if (each instanceof MethodInsnNode call
            && call.name.equals(method.name)
            && call.desc.equals(method.desc)
            && call.owner.equals(type.name)) {
          return true;
        }
      }
    }
    return false;
  }
}
