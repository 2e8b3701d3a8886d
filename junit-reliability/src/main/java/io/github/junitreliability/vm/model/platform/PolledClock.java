package io.github.junitreliability.vm.model.platform;

import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.ClockReadings;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.Operation;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.threads.Blocking;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The program's readings of the clock. Each is unknown, except where a test that has started
 * threads waits for a deadline: that reading is the thread's last one, plus the virtual time since.
 */
final class PolledClock {
  /** The most instructions between a reading and the jump that ends its loop. */
  private static final int FARTHEST_EXIT = 8;

  private static final String NO_TIME = "no time passes while a thread has work to do";
  private static final long NANOS_PER_MILLI = 1_000_000;

  private PolledClock() {}

  static void read(NativeCall call) {
    Machine machine = call.machine;
    boolean nanos = call.method.name.equals("nanoTime");

    boolean polls = machine.threads.size() > 1 && endsALoop(call.caller);
    machine.clock = Math.max(0, machine.clock);
    if (call.caller.method.owner.name.startsWith("org/awaitility/")) {
      // It shows nobody more than the time between two readings, and takes zero for none.
      machine.assume(Assumption.Kind.TIMING, NO_TIME);
      call.result(1 + (nanos ? machine.now() : machine.now() / NANOS_PER_MILLI));
      return;
    }
    if (polls) {
      machine.scheduling.before(new Operation.Control(ClockReadings.READS));
      machine.thread.pollsClock = true;
      if (machine.scheduling.isAlone()) {
        Blocking.pass(machine, Blocking.nextStep(machine));
      }
    }
    String own = call.method.name + " " + machine.thread.name;
    long now = nanos ? machine.now() : machine.now() / NANOS_PER_MILLI;
    Term origin =
        machine.readings.origin(own) != null
            ? machine.readings.origin(own)
            : machine.readings.origin(call.method.name);
    if (origin != null && polls) {
      machine.assume(Assumption.Kind.TIMING, NO_TIME);
    } else {
      // Nanoseconds within 146 years of their zero, and dates from the year 2004 to the year 3084.
      Term reading =
          nanos
              ? machine.readings.next(call.heap, -1L << 62, 1L << 62)
              : machine.readings.next(call.heap, 1L << 40, 1L << 45);
      origin = reading.plus(-now);
      machine.readings.setOrigin(own, origin);
      machine.readings.setOrigin(call.method.name, origin);
    }
    call.result(origin.plus(now));
  }

  /** Whether a jump soon after a call leaves the loop that the call is in. */
  private static boolean endsALoop(Frame frame) {
    Insn[] code = frame.code.instructions;
    int head = frame.pc;
    while (head >= 0 && !(code[head].op == Insn.LOOP && code[head].jump > frame.pc)) {
      head--;
    }
    for (int pc = frame.pc + 1;
        head >= 0 && pc <= Math.min(frame.pc + FARTHEST_EXIT, code[head].jump);
        pc++) {
      if (code[pc].op >= Opcodes.IFEQ && code[pc].op <= Opcodes.IF_ICMPLE) {
        int end = code[head].jump;
        return code[pc].jump > end
            || pc == end
            || Stream.of(code)
                .limit(Math.max(pc, code[pc].jump))
                .skip(pc)
                .anyMatch(insn -> leaves(insn, end));
      }
    }
    return false;
  }

  private static boolean leaves(Insn insn, int end) {
    return insn.op == Opcodes.RETURN
        || insn.op == Opcodes.ATHROW
        || (insn.op == Opcodes.GOTO && insn.jump > end)
        || (insn.source instanceof MethodInsnNode call && call.name.equals("fail"));
  }
}
