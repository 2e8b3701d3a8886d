package io.github.junitreliability.vm.classes;

import static org.objectweb.asm.Opcodes.*;

import io.github.junitreliability.vm.heap.Strings;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;

/** The constants of a class file as the interpreter holds them. */
public final class Constants {
  private Constants() {}

  /** The bits that an instruction pushes, or null if it pushes an object. */
  static @Nullable Long bitsOf(AbstractInsnNode node) {
    int op = node.getOpcode();
    if (node instanceof LdcInsnNode ldc) {
      return ldc.cst instanceof Number number ? bits(number) : null;
    }
    if (node instanceof IntInsnNode push) {
      return (long) push.operand;
    }
    if (op >= DCONST_0) {
      return Double.doubleToRawLongBits(op - DCONST_0);
    }
    if (op >= FCONST_0) {
      return (long) Float.floatToRawIntBits(op - FCONST_0);
    }
    return (long) (op == ACONST_NULL ? 0 : op >= LCONST_0 ? op - LCONST_0 : op - ICONST_0);
  }

  /** A number or a string as a slot's value. */
  static Object valueOf(Object constant) {
    return constant instanceof Number number ? bits(number) : Strings.intern((String) constant);
  }

  public static Long bits(Number number) {
    if (number instanceof Double value) {
      return Double.doubleToRawLongBits(value);
    }
    return number instanceof Float value ? Float.floatToRawIntBits(value) : number.longValue();
  }
}
