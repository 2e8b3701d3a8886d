package io.github.junitreliability.vm.threads;

import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Unmodelled;
import io.github.junitreliability.vm.VmThread;
import io.github.junitreliability.vm.heap.MaybeCached;
import io.github.junitreliability.vm.heap.Obj;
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
    VmThread strand = machine.strand;
    boolean reenters = holds(machine, monitor);
    boolean contested =
        strand.waits != VmThread.Wait.NONE
            || (machine.strands.size() > 1 && !reenters && machine.turns.isShared(monitor));
    if (contested) {
      machine.turns.await(
          VmThread.Wait.MONITOR, monitor, VmThread.UNTIMED, Access.of("locks", monitor.type));
    }
    strand.seemsBlocked = false;
    acquire(strand, monitor);
  }

  public static void acquire(VmThread strand, Obj monitor) {
    List<Obj> held = new ArrayList<>(strand.held);
    held.add(monitor);
    strand.held = held;
  }

  public static void exit(Machine machine, Obj monitor) {
    requireHeld(machine, monitor);
    if (machine.strands.size() > 1
        && Collections.frequency(machine.strand.held, monitor) == 1
        && (machine.strand.granted || machine.turns.isShared(monitor))) {
      machine.turns.release(Access.of("unlocks", monitor.type));
    }
    release(machine.strand, monitor);
  }

  public static void release(VmThread strand, Obj monitor) {
    List<Obj> held = new ArrayList<>(strand.held);
    held.remove(held.lastIndexOf(monitor));
    strand.held = held;
  }

  /** Whether the running thread holds a monitor. */
  public static boolean holds(Machine machine, Obj monitor) {
    if (monitor.extra == MaybeCached.BOX) {
      // On the real JVM it may be the same object as another box, from the cache.
      throw new Unmodelled("locks a boxed number that depends on its inputs");
    }
    return machine.strand.held.contains(monitor);
  }

  private static void requireHeld(Machine machine, Obj monitor) {
    if (!holds(machine, monitor)) {
      throw machine.raise(IllegalMonitorStateException.class);
    }
  }

  /** Gives a monitor up and joins its wait set, in one step; returns how often it was entered. */
  public static int beginWait(Machine machine, Obj monitor, long nanos) {
    requireHeld(machine, monitor);
    machine.turns.take(Access.of("waits on", monitor.type));
    VmThread strand = machine.strand;
    List<Obj> held = new ArrayList<>(strand.held);
    held.removeAll(List.of(monitor));
    int entries = strand.held.size() - held.size();
    strand.held = held;
    strand.waits = VmThread.Wait.NOTIFY;
    strand.waitsOn = monitor;
    strand.timer = nanos;
    strand.seemsBlocked = true;
    return entries;
  }

  /** Returns when the thread leaves the wait set, and says whether it was notified. */
  public static boolean endWait(Machine machine, Obj monitor) {
    VmThread strand = machine.strand;
    machine.turns.await(
        VmThread.Wait.NOTIFY, monitor, strand.timer, Access.of("wakes from", monitor.type));
    boolean notified = strand.notified || strand.notifications > 0;
    if (strand.notifications > 0) {
      // It answers the oldest notify that could have meant it, which all earlier waiters share.
      for (VmThread other : waiters(machine, monitor)) {
        other.notifications -= other.notifications >= strand.notifications ? 1 : 0;
      }
    }
    strand.seemsBlocked = notified;
    strand.notified = false;
    strand.notifications = 0;
    return notified;
  }

  /** Wakes one waiter or all. It takes no turn, since none can go on before the unlock. */
  public static void notify(Machine machine, Obj monitor, boolean all) {
    requireHeld(machine, monitor);
    List<VmThread> waiters = waiters(machine, monitor);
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
    for (VmThread each : machine.strands) {
      if (each.waits == VmThread.Wait.NOTIFY && each.waitsOn == monitor && !each.notified) {
        waiters.add(each);
      }
    }
    return waiters;
  }
}
