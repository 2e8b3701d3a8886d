package io.github.junitreliability.explore.harness;

import io.github.junitreliability.explore.services.Services;
import io.github.junitreliability.explore.state.ExecutionState;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.classes.Code;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.value.Backtrace;
import java.util.List;

/** The outcome of each way in which a run can end. */
public final class Endings {
  private static final VmClass OVERFLOW = VmClass.of(StackOverflowError.class);

  private Endings() {}

  public static Outcome grey(ExecutionState branch, Undecided reason, String detail) {
    Frame top = branch.machine.thread.top;
    boolean scheduled =
        branch.machine.threads.size() > 1 && reason.compareTo(Undecided.NOT_A_FUNCTION) < 0;
    return new Outcome.Grey(
        scheduled ? Undecided.SCHEDULE : reason,
        detail,
        top == null ? null : top.usersLine(),
        Services.context(branch, top));
  }

  public static Outcome failure(
      ExecutionState branch, Outcome.Failure.Kind kind, String exception, SourceLine at) {
    return new Outcome.Failure(
        kind, exception, at, "", List.of(), Services.context(branch, branch.machine.thread.top));
  }

  public static Outcome thrown(ExecutionState branch, Obj exception) {
    Backtrace trace =
        branch.machine.heap.read(exception).extra instanceof Backtrace made ? made : null;
    return new Outcome.Failure(
        Outcome.Failure.Kind.EXCEPTION,
        exception.type.toString(),
        trace == null ? null : trace.line(),
        "",
        List.of(),
        Services.context(branch, trace == null ? null : trace.top()));
  }

  public static Outcome endlessLoop(ExecutionState branch) {
    if (!branch.machine.thread.name.isEmpty()) {
      return grey(
          branch, Undecided.SCHEDULE, "loops for ever in a thread without touching shared memory");
    }
    return failure(
        branch, Outcome.Failure.Kind.ENDLESS_LOOP, "", branch.watch.loop(branch.machine));
  }

  /** What a handler does after an overflow depends on the real stack's size. */
  public static Outcome endlessRecursion(ExecutionState branch) {
    Frame top = branch.machine.top();
    boolean allowed = branch.trail.program().allows(OVERFLOW);
    for (Frame frame = top; frame != null; frame = frame.caller) {
      for (Code.Handler handler : frame.code.handlers) {
        String type = handler.type();
        boolean catches = type == null || OVERFLOW.isSubtypeOf(frame.method.owner.resolve(type));
        if (allowed || (catches && handler.covers(frame.pc) && !Guest.owns(frame.method.owner))) {
          return grey(branch, Undecided.FRAME_LIMIT, "overflows its stack, and goes on after that");
        }
      }
    }
    return failure(
        branch, Outcome.Failure.Kind.ENDLESS_RECURSION, OVERFLOW.toString(), top.usersLine());
  }
}
