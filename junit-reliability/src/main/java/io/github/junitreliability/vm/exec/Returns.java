package io.github.junitreliability.vm.exec;

import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.LazyText;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Operation;
import io.github.junitreliability.vm.Stop;
import io.github.junitreliability.vm.classes.Code;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.threads.Monitors;
import java.util.Objects;

/** Leaving a method, with a result or with an exception. */
final class Returns {
  private Returns() {}

  static void normally(Machine machine, Frame frame, Insn insn) {
    Frame below = frame.caller;
    if (frame.monitor != null) {
      Monitors.exit(machine, frame.monitor);
    } else if (below != null
        && below.mode == Frame.Mode.ATOMIC
        && frame.mode.compareTo(below.mode) < 0) {
      // What a synchroniser does after a callback, such as completing a future, is a transition of
      // its own.
      machine.scheduling.before(new Operation.InCall("returns to", below.method, null));
    }
    pop(machine, frame);
    if (below == null) {
      machine.stop = Stop.ENDED;
      return;
    }
    if (frame.fills != null) {
      LazyText.fill(machine.heap, frame.fills, Objects.requireNonNull(frame.ref(insn.first)));
    }
    long bits = insn.first == Insn.NONE ? 0 : frame.bits[insn.first];
    Object ref = insn.first == Insn.NONE ? null : frame.refs[insn.first];
    if (frame.remembersAs != null && ref == null) {
      machine.results.remember(frame.remembersAs, bits, frame.depth);
    }
    boolean resumes = frame.resumes;
    frame.release(machine);
    Frame caller = machine.top();
    if (resumes) {
      return;
    }
    int target = caller.instruction().target;
    if (target != Insn.NONE) {
      Frame.put(caller.bits, caller.refs, target, bits, ref);
    }
    caller.pc++;
    if (caller != below && machine.stopsAtJoins && caller.isUsers()) {
      // The call forked, so its paths meet here.
      machine.stop = Stop.JOIN;
    }
  }

  static void abruptly(Machine machine, Obj exception) {
    for (Frame frame = machine.thread.top; frame != null; frame = frame.caller) {
      for (Code.Handler handler : frame.code.handlers) {
        String caught = handler.type();
        if (handler.covers(frame.pc)
            && (caught == null || exception.type.isSubtypeOf(frame.method.owner.resolve(caught)))) {
          Frame catcher = machine.top();
          catcher.pc = Branches.arrive(machine, catcher, handler.entry());
          catcher.set(catcher.code.exceptionRegister, exception);
          if (machine.fuel <= 0) {
            machine.pause();
          }
          return;
        }
      }
      if (frame.fills != null) {
        throw new Unmodelled("reads a text whose making throws " + exception.type);
      }
      if (frame.monitor != null) {
        Monitors.release(machine.thread, frame.monitor);
      }
      pop(machine, frame);
    }
    machine.uncaught = exception;
    machine.stop = Stop.THREW;
  }

  private static void pop(Machine machine, Frame frame) {
    machine.thread.top = frame.caller;
    machine.lowWater = Math.min(machine.lowWater, frame.depth - 1);
  }
}
