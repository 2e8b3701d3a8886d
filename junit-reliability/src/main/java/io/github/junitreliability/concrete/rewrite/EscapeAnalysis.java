package io.github.junitreliability.concrete.rewrite;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * Finds how deep a method only reads the value of a static field. A lookup table that is only
 * indexed cannot change, so runs that use it need no check afterwards.
 */
final class EscapeAnalysis extends SourceInterpreter {
  /** The depth of a value of which nothing escapes. */
  static final int NEVER = 8;

  private static final Set<String> COLLECTIONS =
      Set.of(
          "java/util/Map",
          "java/util/HashMap",
          "java/util/TreeMap",
          "java/util/EnumMap",
          "java/util/List",
          "java/util/ArrayList",
          "java/util/Set",
          "java/util/HashSet");
  private static final Set<String> QUESTIONS =
      Set.of("size", "isEmpty", "contains", "containsKey", "indexOf");

  /** An instruction that takes a value, and whether as its first operand. */
  private record Use(AbstractInsnNode by, boolean first) {}

  private final Map<AbstractInsnNode, Set<Use>> uses = new HashMap<>();
  private boolean failed;

  EscapeAnalysis(String owner, MethodNode method) {
    super(Opcodes.ASM9);
    try {
      new Analyzer<>(this).analyze(owner, method);
    } catch (AnalyzerException e) {
      failed = true;
    }
  }

  /** The least number of references from an instruction's result to something that escapes. */
  int depthOf(AbstractInsnNode source) {
    return failed ? 0 : depthOf(source, NEVER);
  }

  private int depthOf(AbstractInsnNode source, int stepsLeft) {
    int depth = stepsLeft == 0 ? 0 : NEVER;
    for (Use use : uses.getOrDefault(source, Set.of())) {
      depth =
          depth == 0 ? 0 : Math.min(depth, use.first() ? depthAfter(use.by(), stepsLeft - 1) : 0);
    }
    return depth;
  }

  private int depthAfter(AbstractInsnNode use, int stepsLeft) {
    if (use instanceof MethodInsnNode call) {
      if (call.owner.startsWith("[") && call.name.equals("clone")) {
        return 1;
      }
      if (!COLLECTIONS.contains(call.owner) || call.getOpcode() == Opcodes.INVOKESTATIC) {
        return 0;
      }
      return QUESTIONS.contains(call.name)
          ? NEVER
          : call.name.equals("get") || call.name.equals("getOrDefault") ? 1 : 0;
    }
    return switch (use.getOpcode()) {
      case Opcodes.AALOAD -> 1 + depthOf(use, stepsLeft);
      case Opcodes.GETFIELD ->
          ((FieldInsnNode) use).desc.length() == 1 ? NEVER : 1 + depthOf(use, stepsLeft);
      case Opcodes.CHECKCAST -> depthOf(use, stepsLeft);
      case Opcodes.ARRAYLENGTH, Opcodes.IFNULL, Opcodes.IFNONNULL, Opcodes.INSTANCEOF -> NEVER;
      default -> use.getOpcode() >= Opcodes.IALOAD && use.getOpcode() <= Opcodes.SALOAD ? NEVER : 0;
    };
  }

  private void note(AbstractInsnNode by, List<? extends SourceValue> operands) {
    for (int i = 0; i < operands.size(); i++) {
      for (AbstractInsnNode source : operands.get(i).insns) {
        uses.computeIfAbsent(source, unused -> new HashSet<>()).add(new Use(by, i == 0));
      }
    }
  }

  /** A value keeps its source through locals and the stack. */
  @Override
  public SourceValue copyOperation(AbstractInsnNode insn, SourceValue value) {
    return value;
  }

  @Override
  public SourceValue unaryOperation(AbstractInsnNode insn, SourceValue value) {
    note(insn, List.of(value));
    return super.unaryOperation(insn, value);
  }

  @Override
  public SourceValue binaryOperation(AbstractInsnNode insn, SourceValue a, SourceValue b) {
    note(insn, List.of(a, b));
    return super.binaryOperation(insn, a, b);
  }

  @Override
  public SourceValue ternaryOperation(
      AbstractInsnNode insn, SourceValue a, SourceValue b, SourceValue c) {
    note(insn, List.of(a, b, c));
    return super.ternaryOperation(insn, a, b, c);
  }

  @Override
  public SourceValue naryOperation(AbstractInsnNode insn, List<? extends SourceValue> values) {
    note(insn, values);
    return super.naryOperation(insn, values);
  }
}
