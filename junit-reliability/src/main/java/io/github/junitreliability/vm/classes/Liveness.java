package io.github.junitreliability.vm.classes;

import java.util.BitSet;

/** Which registers may still be read, by backward data flow. States match on those alone. */
public final class Liveness {
  private final Code code;
  private final BitSet[] before;
  private final BitSet[] during;

  Liveness(Code code) {
    this.code = code;
    before = new BitSet[code.instructions.length];
    during = new BitSet[before.length];
    for (int pc = 0; pc < before.length; pc++) {
      before[pc] = new BitSet();
    }
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int pc = before.length - 1; pc >= 0; pc--) {
        during[pc] = survivors(pc);
        BitSet live = (BitSet) during[pc].clone();
        for (int operand : code.instructions[pc].operands) {
          Insn insn = code.instructions[pc];
          if (!insn.immediate || operand != insn.second) {
            live.set(operand);
          }
        }
        changed |= !live.equals(before[pc]);
        before[pc] = live;
      }
    }
  }

  private BitSet survivors(int pc) {
    Insn insn = code.instructions[pc];
    BitSet live = new BitSet();
    for (int next : insn.successors(pc)) {
      live.or(before[next]);
    }
    if (insn.target != Insn.NONE) {
      live.clear(insn.target);
    }
    for (Code.Handler handler : code.handlers) {
      if (handler.covers(pc)) {
        BitSet caught = (BitSet) before[handler.entry()].clone();
        caught.clear(code.exceptionRegister);
        live.or(caught);
      }
    }
    return live;
  }

  /** The registers that are live when an instruction is about to run. */
  public BitSet before(int pc) {
    return before[pc];
  }

  /** The registers that are live while a call is under way. */
  public BitSet during(int pc) {
    return during[pc];
  }
}
