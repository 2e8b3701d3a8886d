package io.github.junitreliability.vm.compile;

import io.github.junitreliability.vm.classes.Code;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.VmMethod;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Which registers hold numbers and which objects before each instruction, by forward data flow. */
final class RegisterKinds {
  static final byte NUMBER = 1;
  static final byte OBJECT = 2;

  /** By instruction and register. One that is both, or neither, is not live. */
  private final byte[][] kinds;

  RegisterKinds(VmMethod method) {
    Code code = method.code();
    kinds = new byte[code.instructions.length][code.registers];
    Type[] types = Type.getArgumentTypes(method.descriptor);
    int receiver = code.parameters.length - types.length;
    for (int i = 0; i < code.parameters.length; i++) {
      kinds[0][code.parameters[i]] = i < receiver ? OBJECT : of(types[i - receiver]);
    }
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int pc = 0; pc < kinds.length; pc++) {
        changed |= flow(code, pc);
      }
    }
  }

  static byte of(Type type) {
    return type.getSort() >= Type.ARRAY ? OBJECT : NUMBER;
  }

  byte before(int pc, int register) {
    return kinds[pc][register];
  }

  private boolean flow(Code code, int pc) {
    Insn insn = code.instructions[pc];
    byte[] after = kinds[pc].clone();
    boolean changed = false;
    for (Code.Handler handler : code.handlers) {
      if (handler.covers(pc)) {
        byte[] caught = after.clone();
        caught[code.exceptionRegister] = OBJECT;
        changed |= join(handler.entry(), caught);
      }
    }
    if (insn.target != Insn.NONE) {
      after[insn.target] = resultOf(pc, insn);
    }
    for (int next : insn.successors(pc)) {
      changed |= join(next, after);
    }
    return changed;
  }

  private boolean join(int pc, byte[] more) {
    boolean changed = false;
    for (int register = 0; register < more.length; register++) {
      changed |= (more[register] & ~kinds[pc][register]) != 0;
      kinds[pc][register] |= more[register];
    }
    return changed;
  }

  /** The kind that an instruction writes to its target. */
  byte resultOf(int pc, Insn insn) {
    if (insn.op == Insn.MOVE) {
      return kinds[pc][insn.first];
    } else if (insn.source instanceof FieldInsnNode field) {
      return of(Type.getType(field.desc));
    } else if (insn.source instanceof MethodInsnNode call) {
      return of(Type.getReturnType(call.desc));
    } else if (insn.source instanceof InvokeDynamicInsnNode call) {
      return of(Type.getReturnType(call.desc));
    }
    return switch (insn.op) {
      case Insn.CONSTANT -> insn.source.getOpcode() == Opcodes.ACONST_NULL ? OBJECT : NUMBER;
      case Opcodes.LDC,
          Opcodes.AALOAD,
          Opcodes.NEW,
          Opcodes.NEWARRAY,
          Opcodes.ANEWARRAY,
          Opcodes.MULTIANEWARRAY,
          Opcodes.CHECKCAST ->
          OBJECT;
      default -> NUMBER;
    };
  }
}
