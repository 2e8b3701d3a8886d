package io.github.junitreliability.vm.threads;

import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Operation;
import io.github.junitreliability.vm.VmThread;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.MaybeCached;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Touches;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** Intrinsic locks and their wait sets. Which waiter a notify wakes is left to the schedule. */
public final class Monitors {
  private Monitors() {}

  public static void execute(Machine machine, int op, Obj monitor) {
    if (op == Opcodes.MONITORENTER) {
      enter(machine, monitor);
    } else {
      exit(machine, monitor);
    }
  }

  /** Enters a monitor. */
  public static void enter(Machine machine, Obj monitor) {
    VmThread thread = machine.thread;
    boolean reenters = holds(machine, monitor);
    boolean contested =
        thread.waits != VmThread.Wait.NONE
            || (machine.threads.size() > 1 && !reenters && machine.scheduling.isShared(monitor));
    if (contested) {
      Blocking.await(
          machine,
          VmThread.Wait.MONITOR,
          monitor,
          VmThread.UNTIMED,
          new Operation.OnMonitor("locks", monitor));
    }
    thread.seemsBlocked = false;
    if (!reenters) {
      machine.heap.touches().change(monitor, Touches.LOCK);
    }
    acquire(thread, monitor);
  }

  public static void acquire(VmThread thread, Obj monitor) {
    List<Obj> held = new ArrayList<>(thread.held);
    held.add(monitor);
    thread.held = held;
  }

  public static void exit(Machine machine, Obj monitor) {
    requireHeld(machine, monitor);
    if (machine.threads.size() > 1
        && Collections.frequency(machine.thread.held, monitor) == 1
        && (machine.thread.granted || machine.scheduling.isShared(monitor))) {
      machine.scheduling.release(new Operation.OnMonitor("unlocks", monitor));
    }
    if (monitor.type.isSubtypeOf(VmClass.of(Thread.class))) {
      // A thread's end and a join look at who holds its monitor.
      machine.heap.touches().change(monitor, Touches.LOCK);
    }
    release(machine.thread, monitor);
  }

  public static void release(VmThread thread, Obj monitor) {
    List<Obj> held = new ArrayList<>(thread.held);
    held.remove(held.lastIndexOf(monitor));
    thread.held = held;
  }

  /** Whether the running thread holds a monitor. */
  public static boolean holds(Machine machine, Obj monitor) {
    if (monitor.extra instanceof MaybeCached) {
      // On the real JVM it may be the same object as another box, from the cache.
      throw new Unmodelled("locks a boxed number that depends on its inputs");
    }
    return machine.thread.held.contains(monitor);
  }

  private static void requireHeld(Machine machine, Obj monitor) {
    if (!holds(machine, monitor)) {
      throw machine.raise(IllegalMonitorStateException.class);
    }
  }

  /** Gives a monitor up and joins its wait set, in one step; returns how often it was entered. */
  public static int beginWait(Machine machine, Obj monitor, long nanos) {
    requireHeld(machine, monitor);
    machine.scheduling.before(new Operation.OnMonitor("waits on", monitor));
    VmThread thread = machine.thread;
    machine.heap.touches().change(monitor, Touches.WAITERS);
    List<Obj> held = new ArrayList<>(thread.held);
    held.removeAll(List.of(monitor));
    int entries = thread.held.size() - held.size();
    thread.held = held;
    thread.waits = VmThread.Wait.NOTIFY;
    thread.waitsOn = monitor;
    Blocking.setTimer(machine, nanos);
    thread.seemsBlocked = true;
    return entries;
  }

  /** Returns when the thread leaves the wait set, and says whether it was notified. */
  public static boolean endWait(Machine machine, Obj monitor) {
    VmThread thread = machine.thread;
    Blocking.await(
        machine,
        VmThread.Wait.NOTIFY,
        monitor,
        thread.timer,
        new Operation.OnMonitor("wakes from", monitor));
    machine.heap.touches().change(monitor, Touches.WAITERS);
    boolean notified = thread.notified || thread.notifications > 0;
    if (thread.notifications > 0) {
      // It answers the oldest notify that could have meant it, which all earlier waiters share.
      for (VmThread other : waiters(machine, monitor)) {
        other.notifications -= other.notifications >= thread.notifications ? 1 : 0;
      }
    }
    thread.seemsBlocked = notified;
    thread.notified = false;
    thread.notifications = 0;
    return notified;
  }

  /**
   * Wakes one waiter or all. It needs no scheduling point, since none can go on before the unlock.
   */
  public static void notify(Machine machine, Obj monitor, boolean all) {
    requireHeld(machine, monitor);
    List<VmThread> waiters = waiters(machine, monitor);
    machine.heap.touches().change(monitor, Touches.WAITERS);
    int unanswered = 0;
    for (VmThread waiter : waiters) {
      unanswered = Math.max(unanswered, waiter.notifications);
    }
    for (VmThread waiter : waiters) {
      waiter.notified = all || waiters.size() <= unanswered + 1;
      waiter.notifications = waiter.notified ? 0 : waiter.notifications + 1;
    }
  }

  private static List<VmThread> waiters(Machine machine, Obj monitor) {
    List<VmThread> waiters = new ArrayList<>();
    for (VmThread each : machine.threads) {
      if (each.waits == VmThread.Wait.NOTIFY && each.waitsOn == monitor && !each.notified) {
        waiters.add(each);
      }
    }
    return waiters;
  }
}
