package io.github.junitreliability.vm.threads;

import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Operation;
import io.github.junitreliability.vm.VmThread;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Touches;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Which threads can run and which must wait, and the virtual clock that ends timed waits. */
public final class Blocking {
  /** The steps of a clock that is polled grow with its age, up to a day. */
  private static final long LEAST_STEP = 1_000_000;

  private static final int STEPS_PER_AGE = 16;
  private static final long LONGEST_POLLED = TimeUnit.DAYS.toNanos(1);

  private Blocking() {}

  /** Returns when the wait is over, and says whether that is because its time is up. */
  public static boolean await(
      Machine machine, VmThread.Wait wait, @Nullable Obj on, long nanos, Operation access) {
    VmThread thread = machine.thread;
    if (thread.waits == VmThread.Wait.NONE) {
      thread.waits = wait;
      thread.waitsOn = on;
      setTimer(machine, nanos);
    }
    if (wait != VmThread.Wait.MONITOR) {
      machine.heap.touches().read(thread.key(), Touches.SIGNAL);
    }
    if (thread.catchesUp) {
      thread.catchesUp = false;
      thread.seemsBlocked = !isReady(machine, thread);
      throw machine.scheduling.stopBefore(access);
    }
    // After the test's end, the search decides how long time goes on.
    if (machine.scheduling.isAlone()
        && machine.threads.get(0).isAlive()
        && !canRun(machine, thread)) {
      tick(machine);
    }
    if (!canRun(machine, thread)) {
      if (machine.top().mode == Frame.Mode.FULLY_ATOMIC && !machine.scheduling.isAlone()) {
        throw new Unmodelled("waits for another thread while a class is initialised");
      }
      throw machine.scheduling.stopBefore(access);
    }
    if (wait == VmThread.Wait.MONITOR) {
      machine.scheduling.before(access);
    } else {
      machine.scheduling.yieldBefore(access);
    }
    boolean early = !isReady(machine, thread);
    boolean expired = thread.timer == 0 || early;
    thread.lead += early ? thread.timer : 0;
    thread.waitsBriefly = false;
    thread.waits = VmThread.Wait.NONE;
    thread.waitsOn = null;
    thread.seemsBlocked = false;
    thread.timer = VmThread.UNTIMED;
    return expired;
  }

  /** Gives the running thread's wait a time limit, or none. */
  static void setTimer(Machine machine, long nanos) {
    machine.thread.timer = nanos;
    machine.thread.waitsBriefly = nanos > 0 && nanos <= machine.maxDelay;
    if (nanos > 0) {
      machine.observer.disturbs();
    }
  }

  public static List<VmThread> runnable(Machine machine) {
    List<VmThread> runnable = new ArrayList<>();
    for (VmThread each : machine.threads) {
      if (canRun(machine, each)) {
        runnable.add(each);
      }
    }
    return runnable;
  }

  /** Whether a thread can take a transition. A brief wait may end before the others have theirs. */
  public static boolean canRun(Machine machine, VmThread thread) {
    return isReady(machine, thread) || (thread.waitsBriefly && isAnyReady(machine));
  }

  /** Whether any thread can go on without time passing. */
  public static boolean isAnyReady(Machine machine) {
    for (VmThread each : machine.threads) {
      if (isReady(machine, each)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a thread can go on without time passing. */
  public static boolean isReady(Machine machine, VmThread thread) {
    if (thread.catchesUp) {
      return true;
    }
    boolean woken = thread.interrupted || thread.timer == 0;
    return thread.isAlive()
        && switch (thread.waits) {
          case NONE -> true;
          case MONITOR ->
              holder(machine, thread.waitsOn) == null || holder(machine, thread.waitsOn) == thread;
          case NOTIFY -> woken || thread.notified || thread.notifications > 0;
          case PARK -> woken || thread.permit;
          case SLEEP -> woken;
          case JOIN -> {
            VmThread joined = threadOf(machine, thread.waitsOn);
            yield woken || joined == null || !joined.isAlive();
          }
        };
  }

  /** The thread that holds a monitor. */
  public static @Nullable VmThread holder(Machine machine, @Nullable Obj monitor) {
    for (VmThread each : machine.threads) {
      if (monitor != null && each.held.contains(monitor)) {
        return each;
      }
    }
    return null;
  }

  /** The thread of a Thread object that has been started. */
  public static @Nullable VmThread threadOf(Machine machine, @Nullable Obj object) {
    for (VmThread each : machine.threads) {
      if (object != null && each.object == object) {
        return each;
      }
    }
    return null;
  }

  /** The time until the first timer of a blocked thread ends; zero if there is none. */
  public static long untilNextTimer(Machine machine) {
    long least = 0;
    for (VmThread each : machine.threads) {
      if (each.timer > 0 && !isReady(machine, each) && (least == 0 || each.timer < least)) {
        least = each.timer;
      }
    }
    return least;
  }

  /** Moves the virtual clock to the end of the next timer. */
  public static void tick(Machine machine) {
    pass(machine, untilNextTimer(machine));
  }

  /** How far the clock moves next while threads spin; zero if that would change nothing. */
  public static long nextStep(Machine machine) {
    long timer = untilNextTimer(machine);
    if (machine.clock > LONGEST_POLLED
        || machine.threads.stream().noneMatch(each -> each.pollsClock && each.isAlive())) {
      return timer;
    }
    long step = Math.max(LEAST_STEP, machine.clock / STEPS_PER_AGE);
    return timer == 0 ? step : Math.min(step, timer);
  }

  /** Moves the virtual clock, no further than to the end of the next timer. */
  public static void pass(Machine machine, long passed) {
    for (VmThread each : machine.threads) {
      each.seemsBlocked |= passed > 0 && each.isAlive() && !isReady(machine, each);
      each.timer = each.timer > 0 ? Math.max(0, each.timer - passed) : each.timer;
    }
    machine.clock += machine.clock < 0 ? 0 : passed;
    machine.ticksAfterTest += machine.threads.get(0).isAlive() ? 0 : 1;
  }
}
