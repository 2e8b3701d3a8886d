package io.github.junitreliability.vm.compile;

import io.github.junitreliability.vm.classes.Code;
import io.github.junitreliability.vm.classes.Insn;
import java.util.stream.IntStream;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Compiles one jump or switch, and tells the observer of each way that the user's code first takes.
 */
record BranchCompiler(MethodCompiler method, int pc) {
  void compile(Insn insn) {
    GeneratorAdapter code = method.code;
    Code source = method.routine.method.code();
    if (insn.op == Opcodes.GOTO) {
      code.goTo(method.at(insn.jump));
    } else if (insn.op == Opcodes.LOOKUPSWITCH) {
      method.registers.operand(insn, 0, Type.INT_TYPE);
      code.visitLookupSwitchInsn(
          to(insn.jump, source.siteOf(insn.jump)),
          insn.keys,
          IntStream.of(insn.jumps)
              .mapToObj(next -> to(next, source.siteOf(next)))
              .toArray(Label[]::new));
    } else {
      conditional(insn, to(insn.jump, source.siteOf(pc, true)));
      reach(source.siteOf(pc, false));
    }
  }

  private void conditional(Insn insn, Label taken) {
    boolean ofObjects = insn.op >= Opcodes.IF_ACMPEQ;
    for (int i = 0; i < insn.operands.length; i++) {
      method.registers.operand(insn, i, ofObjects ? UnitCompiler.OBJ : Type.INT_TYPE);
    }
    if (ofObjects && insn.operands.length == 2) {
      method.mayStopAt(pc);
      RealCalls.call(method.code, CompiledInstructions.class, "same");
      method.code.visitJumpInsn(insn.op == Opcodes.IF_ACMPEQ ? Opcodes.IFNE : Opcodes.IFEQ, taken);
    } else {
      method.code.visitJumpInsn(insn.op, taken);
    }
  }

  private Label to(int next, int site) {
    if (!method.routine.method.code().hasSites) {
      return method.at(next);
    }
    return method.detour(
        () -> {
          reach(site);
          method.code.goTo(method.at(next));
        });
  }

  private void reach(int site) {
    if (method.routine.method.code().hasSites) {
      method.require(
          site,
          machine -> {
            machine.observer.reached(site);
            return true;
          },
          false);
    }
  }
}
