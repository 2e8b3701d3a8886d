package io.github.junitreliability.explore.harness;

import io.github.junitreliability.explore.services.Services;
import io.github.junitreliability.explore.state.ExecutionState;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.classes.Code;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.guest.Printing;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.value.Backtrace;
import java.util.List;

/** The outcome of each way in which a run can end. */
public final class Endings {
  private static final VmClass OVERFLOW = VmClass.of(StackOverflowError.class);

  private Endings() {}

  public static Outcome grey(ExecutionState state, Undecided reason, String detail) {
    Frame top = state.machine.thread.top;
    boolean scheduled =
        state.machine.threads.size() > 1 && reason.compareTo(Undecided.NOT_A_FUNCTION) < 0;
    return new Outcome.Grey(
        scheduled ? Undecided.SCHEDULE : reason,
        detail,
        top == null || top.usersLine().className().endsWith(Driver.SUFFIX) ? null : top.usersLine(),
        Services.context(state, top));
  }

  public static Outcome failure(
      ExecutionState state, Outcome.Failure.Kind kind, String exception, SourceLine at) {
    return new Outcome.Failure(
        kind, exception, at, "", List.of(), Services.context(state, state.machine.thread.top));
  }

  public static Outcome thrown(ExecutionState state, Obj exception) {
    Frame top =
        state.machine.heap.read(exception).extra instanceof Backtrace made ? made.top() : null;
    return thrown(state.machine.heap, exception, Services.context(state, top));
  }

  public static Outcome thrown(Heap heap, Obj exception, UsageContext context) {
    SourceLine line = heap.read(exception).extra instanceof Backtrace made ? made.line() : null;
    return new Outcome.Failure(
        Outcome.Failure.Kind.EXCEPTION, exception.type.toString(), line, "", List.of(), context);
  }

  public static Outcome endlessLoop(ExecutionState state) {
    if (!state.machine.thread.name.isEmpty()) {
      return grey(
          state, Undecided.SCHEDULE, "loops for ever in a thread without touching shared memory");
    }
    return failure(
        state, Outcome.Failure.Kind.ENDLESS_LOOP, "", state.nonTermination.loop(state.machine));
  }

  /** What a handler does after an overflow depends on the real stack's size. */
  public static Outcome endlessRecursion(ExecutionState state) {
    Frame top = state.machine.top();
    boolean allowed = state.constraints.program().allows(OVERFLOW);
    for (Frame frame = top; frame != null; frame = frame.caller) {
      for (Code.Handler handler : frame.code.handlers) {
        String type = handler.type();
        boolean catches = type == null || OVERFLOW.isSubtypeOf(frame.method.owner.resolve(type));
        // Some loggers catch an overflow in a parameter's toString, and some do not.
        boolean counts =
            !Guest.owns(frame.method.owner) || frame.method.owner.host == Printing.class;
        if (allowed || (catches && handler.covers(frame.pc) && counts)) {
          return grey(state, Undecided.FRAME_LIMIT, "overflows its stack, and goes on after that");
        }
      }
    }
    return failure(
        state, Outcome.Failure.Kind.ENDLESS_RECURSION, OVERFLOW.toString(), top.usersLine());
  }
}
