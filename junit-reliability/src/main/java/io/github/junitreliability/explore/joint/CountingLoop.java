package io.github.junitreliability.explore.joint;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.IINC;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LMUL;
import static org.objectweb.asm.Opcodes.LSUB;

import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Substitution;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.classes.Code;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.heap.Slots;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A loop that has one test and otherwise only adds, so that all its rounds can be taken in one
 * step. A <em>counter</em> grows by the same amount in each round, and a <em>sum</em> by a linear
 * form of counters. The test compares counters and values that the loop leaves alone.
 */
final class CountingLoop {
  /**
   * A register's value within a round, before any overflow.
   *
   * @param width the bits to which it is cut, or zero if it has not been computed
   */
  private record Value(Term term, int width) {}

  /** What each register holds at the start of a round. */
  private final Map<Integer, Var> starts = new TreeMap<>();

  private final Map<Integer, Value> values = new TreeMap<>();

  /** By how much a round changes the registers that it changes. */
  private final Map<Var, Value> steps = new HashMap<>();

  /** The loop goes on while this is not negative. */
  private @Nullable Term margin;

  private CountingLoop() {}

  /** The loop with this head, if it is one of these. */
  static Optional<CountingLoop> at(Code code, int head) {
    CountingLoop loop = new CountingLoop();
    return Optional.of(loop)
        .filter(it -> it.reads(code, head) && it.hasSteps(code.liveness().before(head)));
  }

  private Value read(int register) {
    return values.getOrDefault(register, new Value(start(register).term(), 0));
  }

  private Var start(int register) {
    return starts.computeIfAbsent(
        register, unused -> Var.uniform("register#" + register, Long.MIN_VALUE, Long.MAX_VALUE));
  }

  private boolean reads(Code code, int head) {
    int end = code.instructions[head].jump;
    for (int pc = head + 1; pc < end; pc++) {
      Insn insn = code.instructions[pc];
      if (insn.immediate) {
        values.put(insn.second, new Value(Term.of(insn.constant), 0));
      }
      if (insn.op == LCMP
          && isExit(code.instructions[pc + 1], IFLT, end)
          && code.instructions[pc + 1].first == insn.target) {
        pc++;
        test(code.instructions[pc].op - IFLT, read(insn.first), read(insn.second));
      } else if (isExit(insn, IF_ICMPLT, end)) {
        test(insn.op - IF_ICMPLT, read(insn.first), read(insn.second));
      } else if (isExit(insn, IFLT, end)) {
        test(insn.op - IFLT, read(insn.first), new Value(Term.ZERO, 0));
      } else if (margin == null || !adds(insn)) {
        return false;
      }
    }
    return margin != null
        && code.instructions[end].op == GOTO
        && code.instructions[end].jump == head;
  }

  private boolean isExit(Insn insn, int lessThan, int end) {
    return margin == null && insn.op >= lessThan && insn.op < lessThan + 4 && insn.jump > end;
  }

  /**
   * @param leavesIf less, at least, greater or at most, as the JVM numbers them
   */
  private void test(int leavesIf, Value a, Value b) {
    Term gap = leavesIf == 0 || leavesIf == 3 ? a.term.minus(b.term) : b.term.minus(a.term);
    margin = gap.plus(-(leavesIf % 2));
  }

  private boolean adds(Insn insn) {
    if (insn.op == Insn.MOVE || insn.op == Insn.CONSTANT) {
      values.put(
          insn.target,
          insn.op == Insn.MOVE ? read(insn.first) : new Value(Term.of(insn.constant), 0));
      return true;
    }
    if (!List.of(IINC, IADD, ISUB, IMUL, LADD, LSUB, LMUL).contains(insn.op)) {
      return false;
    }
    int width = insn.op == LADD || insn.op == LSUB || insn.op == LMUL ? Long.SIZE : Integer.SIZE;
    Value a = read(insn.first);
    Value b = insn.op == IINC ? new Value(Term.of(insn.constant), 0) : read(insn.second);
    Term result =
        switch (insn.op) {
          case ISUB, LSUB -> a.term.minus(b.term);
          case IMUL, LMUL -> a.term.times(b.term);
          default -> a.term.plus(b.term);
        };
    values.put(insn.op == IINC ? insn.first : insn.target, new Value(result, width));
    // An int that has overflowed is another number as a long.
    return Stream.of(a, b).allMatch(operand -> operand.width == 0 || operand.width == width)
        && result.children().stream().allMatch(Var.class::isInstance);
  }

  private boolean hasSteps(BitSet live) {
    values.forEach(
        (register, value) -> {
          if (live.get(register)) {
            steps.put(
                start(register), new Value(value.term.minus(start(register).term()), value.width));
          }
        });
    return readsNoSum(Objects.requireNonNull(margin))
        && steps.values().stream().allMatch(step -> step.width > 0 && readsNoSum(step.term));
  }

  private boolean readsNoSum(Term term) {
    return term.variables().stream().allMatch(each -> !steps.containsKey(each) || isCounter(each));
  }

  private boolean isCounter(Var start) {
    return Objects.requireNonNull(steps.get(start)).term.variables().stream()
        .noneMatch(steps::containsKey);
  }

  /**
   * Takes all rounds that are left, where their number depends on an input and no counter
   * overflows.
   */
  void skip(Machine machine) {
    Frame frame = machine.top();
    Map<Var, Term> now = new HashMap<>();
    for (Map.Entry<Integer, Var> start : starts.entrySet()) {
      if (frame.get(start.getKey()) instanceof Term || frame.refs[start.getKey()] == null) {
        now.put(start.getValue(), Slots.term(frame.get(start.getKey())));
      }
    }
    Substitution first = new Substitution(now::get);
    Substitution next =
        new Substitution(
            start ->
                first.apply(
                    steps.containsKey(start)
                        ? start.term().plus(steps.get(start).term)
                        : start.term()));
    Term left = first.apply(Objects.requireNonNull(margin));
    Term used = left.minus(next.apply(margin));
    if (left.isConstant()
        || !used.isConstant()
        || used.constant().signum() <= 0
        || !machine.decide(left.ge(Term.ZERO))) {
      return;
    }
    Term rounds = Quotient.of(left, used.constant()).plus(1);
    Term pairs = Quotient.of(rounds.times(rounds.plus(-1)), BigInteger.TWO);
    Map<Integer, Term> ends = new TreeMap<>();
    for (Map.Entry<Integer, Var> start : starts.entrySet()) {
      Value step = steps.get(start.getValue());
      if (step != null) {
        Term own = first.apply(step.term);
        Term end =
            first
                .apply(start.getValue().term())
                .plus(rounds.times(own))
                .plus(pairs.times(next.apply(step.term).minus(own)));
        long lowest = -1L << (step.width - 1);
        if (isRead(start.getValue()) && !machine.decide(end.between(lowest, ~lowest))) {
          return;
        }
        ends.put(start.getKey(), end.wrap(step.width));
      }
    }
    ends.forEach(machine.top()::set);
  }

  private boolean isRead(Var start) {
    return Stream.concat(
            Stream.of(Objects.requireNonNull(margin)), steps.values().stream().map(Value::term))
        .anyMatch(term -> term.variables().contains(start));
  }
}
