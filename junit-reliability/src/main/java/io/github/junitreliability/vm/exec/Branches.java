package io.github.junitreliability.vm.exec;

import static org.objectweb.asm.Opcodes.*;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.classes.Insn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Conditional jumps and switches. */
final class Branches {
  private record Comparison(Digest a, Digest b, int kind, Cond condition) {}

  /** Most paths compare the same few terms. Entries are immutable, so a race only loses one. */
  private static final @Nullable Comparison[] RECENT = new Comparison[256];

  private static final int MOST_RUNS = 1_000;

  private Branches() {}

  /** The relations are numbered as the JVM's: eq, ne, lt, ge, gt, le. */
  static boolean holds(int relation, long a, long b) {
    return switch (relation) {
      case 0 -> a == b;
      case 1 -> a != b;
      case 2 -> a < b;
      case 3 -> a >= b;
      case 4 -> a > b;
      default -> a <= b;
    };
  }

  static int destination(Machine machine, Frame frame, Insn insn) {
    if (insn.op == LOOKUPSWITCH) {
      return arrive(machine, frame, switchOn(machine, frame.get(insn.first), insn));
    }
    boolean taken;
    if (insn.op >= IF_ACMPEQ) {
      taken =
          Boxes.same(machine, frame.ref(insn.first), frame.ref(insn.second))
              == (insn.op == IF_ACMPEQ);
    } else {
      Term a = machine.term(frame.get(insn.first));
      Term b = insn.op <= IFLE ? Term.ZERO : machine.term(frame.get(insn.second));
      int relation = (insn.op - IFEQ) % 6;
      taken = machine.decide(compare(a, b, relation / 2)) == (relation % 2 == 0);
    }
    return cover(machine, frame, frame.pc, taken);
  }

  /** Tells the observer which way a conditional jump goes, and returns the next instruction. */
  static int cover(Machine machine, Frame frame, int pc, boolean taken) {
    if (frame.code.hasSites) {
      machine.observer.reached(frame.code.siteOf(pc, taken));
    }
    return taken ? frame.code.instructions[pc].jump : pc + 1;
  }

  /** Likewise for any other way to come to an instruction, which it returns. */
  static int arrive(Machine machine, Frame frame, int pc) {
    if (frame.code.hasSites) {
      machine.observer.reached(frame.code.siteOf(pc));
    }
    return pc;
  }

  private static Cond compare(Term a, Term b, int kind) {
    int slot = (31 * a.hashCode() + b.hashCode() + kind) & (RECENT.length - 1);
    Comparison recent = RECENT[slot];
    if (recent == null
        || recent.kind != kind
        || !recent.a.equals(a.digest())
        || !recent.b.equals(b.digest())) {
      recent =
          new Comparison(
              a.digest(), b.digest(), kind, kind == 0 ? a.eq(b) : kind == 1 ? a.lt(b) : a.gt(b));
      RECENT[slot] = isLight(recent.condition) ? recent : null;
    }
    return recent.condition;
  }

  /** The distribution of a summary of draws can take megabytes, which must not be held on to. */
  private static boolean isLight(Cond condition) {
    for (Var variable : condition.variables()) {
      if (variable.distribution().runs() > MOST_RUNS) {
        return false;
      }
    }
    return true;
  }

  private static int switchOn(Machine machine, @Nullable Object value, Insn insn) {
    Term key = value instanceof Term ? machine.term(value) : null;
    if (key == null || key.isConstant()) {
      int found = Arrays.binarySearch(insn.keys, (int) machine.concretise(value));
      return found >= 0 ? insn.jumps[found] : insn.jump;
    }
    Map<Integer, List<Cond>> byDestination = new LinkedHashMap<>();
    for (int i = 0; i < insn.keys.length; i++) {
      if (insn.jumps[i] != insn.jump) {
        byDestination
            .computeIfAbsent(insn.jumps[i], jump -> new ArrayList<>())
            .add(key.between(insn.keys[i], insn.keys[i]));
      }
    }
    for (Map.Entry<Integer, List<Cond>> entry : byDestination.entrySet()) {
      if (machine.decide(Cond.any(entry.getValue()))) {
        return entry.getKey();
      }
    }
    return insn.jump;
  }
}
