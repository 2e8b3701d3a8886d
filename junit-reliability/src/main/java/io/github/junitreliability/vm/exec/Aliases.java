package io.github.junitreliability.vm.exec;

import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.INVOKEDYNAMIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.RETURN;

import io.github.junitreliability.vm.Alias;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.classes.Insn;
import org.jspecify.annotations.Nullable;

/**
 * Resolves each {@link Alias} before an instruction's handler sees it, since handlers know only
 * objects. An alias stays unresolved while it is only moved, passed, returned, compared or looked
 * up in a set.
 */
final class Aliases {
  private Aliases() {}

  /** Readies an instruction for its handler, or else carries it out and says so. */
  static boolean step(Machine machine, Frame frame, Insn insn) {
    int op = insn.op;
    if (op == RETURN || (op >= INVOKEVIRTUAL && op <= INVOKEDYNAMIC)) {
      return false;
    }
    if (op == IF_ACMPEQ || op == IF_ACMPNE) {
      boolean firstIsOpen = frame.refs[insn.first] instanceof Alias;
      if (frame.refs[firstIsOpen ? insn.first : insn.second] instanceof Alias alias) {
        Object other = resolve(machine, frame, firstIsOpen ? insn.second : insn.first);
        boolean same = alias.passes(machine, object -> object == other);
        frame.pc = same == (op == IF_ACMPEQ) ? insn.jump : frame.pc + 1;
        return true;
      }
    }
    resolveOperands(machine, frame, insn);
    return false;
  }

  /** Carries out a call that finds an alias in a collection, and says whether it did. */
  static boolean answer(Machine machine, Frame frame, Insn insn, Membership question) {
    boolean found =
        frame.refs[insn.second] instanceof Alias alias
            && machine.threads.size() == 1
            && alias.passes(
                machine, Membership.in(machine.heap, machine.nonNull(frame.refs[insn.first])));
    if (found) {
      frame.set(insn.target, question.answer);
      frame.pc++;
    }
    return found;
  }

  static void resolveOperands(Machine machine, Frame frame, Insn insn) {
    for (int operand : insn.operands) {
      resolve(machine, frame, operand);
    }
  }

  /** What a register holds, once that is no alias. */
  static @Nullable Object resolve(Machine machine, Frame frame, int register) {
    if (frame.refs[register] instanceof Alias alias) {
      frame.set(register, alias.resolve(machine));
    }
    return frame.refs[register];
  }
}
