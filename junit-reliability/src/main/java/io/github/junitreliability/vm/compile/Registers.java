package io.github.junitreliability.vm.compile;

import io.github.junitreliability.vm.classes.Insn;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * The variables of a compiled method. A register has one for its bits and one for its object, as
 * far as it holds either.
 */
final class Registers {
  private final GeneratorAdapter code;
  private final MethodVisitor out;
  private final Map<Integer, Integer> variables = new TreeMap<>();
  private int next;

  /**
   * @param firstFree the first variable that is not taken
   */
  Registers(GeneratorAdapter code, int firstFree) {
    this.code = code;
    this.out = code.getDelegate();
    this.next = firstFree;
  }

  private static int key(int register, byte kind) {
    return 2 * register + (kind == RegisterKinds.OBJECT ? 1 : 0);
  }

  /** Has an argument of the real method serve as a register. */
  void bind(int register, byte kind, int variable) {
    variables.put(key(register, kind), variable);
  }

  private void access(int op, int register, byte kind) {
    Type type = UnitCompiler.typeOf(kind);
    if (variables.putIfAbsent(key(register, kind), next) == null) {
      next += type.getSize();
    }
    out.visitVarInsn(
        type.getOpcode(op), Objects.requireNonNull(variables.get(key(register, kind))));
  }

  void store(int register, byte kind) {
    access(Opcodes.ISTORE, register, kind);
  }

  void load(int register, byte kind) {
    access(Opcodes.ILOAD, register, kind);
  }

  /** Pushes an operand of an instruction as a value of the real JVM. */
  void operand(Insn insn, int position, Type type) {
    byte kind = RegisterKinds.of(type);
    if (!insn.immediate || position != 1) {
      load(insn.operands[position], kind);
    } else {
      constant(insn.constant, kind);
    }
    if (kind == RegisterKinds.NUMBER) {
      RealCalls.fromBits(code, type);
    }
  }

  void constant(long bits, byte kind) {
    if (kind == RegisterKinds.OBJECT) {
      code.visitInsn(Opcodes.ACONST_NULL);
    } else {
      code.push(bits);
    }
  }

  /** Takes a value of the real JVM as an instruction's result. */
  void result(Insn insn, Type type) {
    if (type.getSize() == 0) {
      return;
    }
    if (RegisterKinds.of(type) == RegisterKinds.NUMBER) {
      RealCalls.toBits(code, type);
    }
    store(insn.target, RegisterKinds.of(type));
  }

  /** Gives every variable from one on a value, so that all can be read wherever the code stops. */
  void clearFrom(int first) {
    forEach(
        (register, kind) -> {
          if (Objects.requireNonNull(variables.get(key(register, kind))) >= first) {
            constant(0, kind);
            store(register, kind);
          }
        });
  }

  boolean has(int register, byte kind) {
    return variables.containsKey(key(register, kind));
  }

  void forEach(BiConsumer<Integer, Byte> action) {
    for (int key : List.copyOf(variables.keySet())) {
      action.accept(key / 2, key % 2 == 1 ? RegisterKinds.OBJECT : RegisterKinds.NUMBER);
    }
  }
}
