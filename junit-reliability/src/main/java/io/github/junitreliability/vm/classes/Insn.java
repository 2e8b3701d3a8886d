package io.github.junitreliability.vm.classes;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;

/**
 * One instruction of register code. Unless noted, the opcode is the JVM's, {@code target} is the
 * register that receives the result, and the operands are in stack order.
 */
public final class Insn {
  /** Copies a register. */
  public static final int MOVE = Opcodes.ALOAD;

  /** Loads {@link #constant}. */
  public static final int CONSTANT = Opcodes.BIPUSH;

  /** A join point of the control flow; {@link #constant} is its bit in a frame's visited set. */
  public static final int JOIN = Opcodes.NOP;

  /** A join that a later instruction, at {@link #jump}, goes back to. */
  public static final int LOOP = Opcodes.JSR;

  public static final int NONE = -1;

  public int op;
  public int target = NONE;
  public final int[] operands;
  public final int first;
  public final int second;
  public final int line;
  public long constant;

  /** Whether it first loads {@link #constant} into its second operand. */
  public boolean immediate;

  public int jump = NONE;

  /** For the first instruction of a method or of a loop's body, how often it was come to. */
  public int visits;

  /** What has been compiled to run from here on. */
  public @Nullable Object compiled;

  /** For a switch, the sorted keys and where each goes; {@link #jump} is the default. */
  public int[] keys = {};

  public int[] jumps = {};

  /** The class file's instruction, for the names in it. */
  public final AbstractInsnNode source;

  /** What the names resolved to; filled in when first needed, with an immutable value. */
  public @Nullable Object link;

  Insn(int op, int[] operands, AbstractInsnNode source, int line) {
    this.op = op;
    this.operands = operands;
    this.first = operands.length > 0 ? operands[0] : NONE;
    this.second = operands.length > 1 ? operands[1] : first;
    this.source = source;
    this.line = line;
  }

  boolean fallsThrough() {
    return op != Opcodes.GOTO
        && op != Opcodes.LOOKUPSWITCH
        && op != Opcodes.ATHROW
        && op != Opcodes.RETURN;
  }

  /** Where it can go without an exception, given its own position. */
  public int[] successors(int pc) {
    int[] next = Arrays.copyOf(jumps, jumps.length + 2);
    int count = jumps.length;
    if (jump != NONE && op != LOOP) {
      next[count++] = jump;
    }
    if (fallsThrough()) {
      next[count++] = pc + 1;
    }
    return Arrays.copyOf(next, count);
  }
}
