package io.github.junitreliability.vm.model.concurrent;

import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.model.host.HostValues;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Scheduling points inside calls into {@code java.util.concurrent}, which are otherwise atomic.
 * Each lies between two effects that other threads can see. At none of them does the JDK's code in
 * another thread spin until this one goes on.
 */
public final class ConcurrentYieldPoints {
  private ConcurrentYieldPoints() {}

  public static @Nullable Intrinsic find(VmMethod method) {
    return switch (method.name) {
      // A map has the entry, but not yet the size.
      case "addCount" -> when(call -> call.machine.scheduling.isContested(call.object(0)));
      // A walk over a map has found one bin empty, and an entry may move there from a later one.
      case "tabAt" ->
          when(
              call ->
                  call.caller.method.name.equals("advance")
                      && call.machine.scheduling.isContested(call.object(0)));
      // A worker has taken a task off the queue, but does not count as active.
      case "lock" -> when(call -> true);
      // A pool is shut down and has no workers, but has not terminated.
      case "terminated" -> when(call -> true);
      // A future is done, but its worker is still busy, or its completion service does not have it.
      case "afterExecute" -> when(ConcurrentYieldPoints::ranAVisibleFuture);
      case "done" -> when(call -> true);
      // A future is complete, but those that depend on it are not.
      case "postComplete" -> ConcurrentYieldPoints::completeDependants;
      default -> null;
    };
  }

  private static Intrinsic when(Predicate<NativeCall> isVisible) {
    return call -> {
      if (call.machine.threads.size() > 1 && isVisible.test(call)) {
        call.machine.scheduling.yieldBefore(ThreadIntrinsics.within("goes on in", call.caller));
      }
      call.proceed();
    };
  }

  private static boolean ranAVisibleFuture(NativeCall call) {
    // The JDK's other tasks complete a future that is not the task itself.
    return call.argument(1) instanceof Obj task
        && (task.type.host == FutureTask.class
            ? call.machine.scheduling.isContested(task)
            : task.type.isSubtypeOf(VmClass.of(Future.class)));
  }

  /**
   * Completing each dependant is a transition. If a thread waits for the future too, it helps with
   * them once it is woken, so then every shared access is one.
   */
  private static void completeDependants(NativeCall call) {
    boolean dependants = false;
    boolean waiters = false;
    Object first = call.machine.load(call.object(0), call.method.owner.field("stack").slot());
    for (Object each = first;
        each instanceof Obj next;
        each = HostValues.field(call.machine, next, "next")) {
      boolean waits = next.type.name.endsWith("$Signaller");
      waiters |= waits;
      dependants |= !waits;
    }
    call.proceed();
    Frame frame = call.machine.top();
    if (dependants && frame.mode == Frame.Mode.ATOMIC) {
      frame.mode = waiters ? Frame.Mode.INTERLEAVED : Frame.Mode.OWN_ACCESSES_ATOMIC;
    }
  }
}
