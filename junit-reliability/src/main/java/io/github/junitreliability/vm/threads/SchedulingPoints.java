package io.github.junitreliability.vm.threads;

import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.RetryInstruction;
import io.github.junitreliability.vm.Stop;
import io.github.junitreliability.vm.Unmodelled;
import io.github.junitreliability.vm.VmThread;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Obj;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where one thread's turn ends. A turn is one access to shared memory or one act of
 * synchronisation, and all that the thread does alone after it.
 */
public final class SchedulingPoints {
  private final Machine machine;
  private boolean spending;

  /** The objects that other threads can reach; forgotten whenever that may have changed. */
  private @Nullable SharedObjects shared;

  public SchedulingPoints(Machine machine) {
    this.machine = machine;
  }

  /** Lets a thread take its turn when the machine next runs. */
  public void grant(VmThread strand) {
    machine.strand = strand;
    strand.granted = strand.pending != null;
    strand.pending = null;
    machine.fusedTurns = 0;
    shared = null;
  }

  private boolean isAlone() {
    List<VmThread> strands = machine.strands;
    for (int i = 0; strands.size() > 1 && i < strands.size(); i++) {
      if (strands.get(i) != machine.strand && strands.get(i).isAlive()) {
        return false;
      }
    }
    return true;
  }

  /** Whether the frame's accesses to fields and arrays may take turns. */
  public boolean watches(Frame frame) {
    return machine.strands.size() > 1 && frame.mode == Frame.Mode.OPEN && !isAlone();
  }

  /** Whether another thread can come between two steps of the running frame. */
  public boolean interleaves() {
    return !isAlone() && machine.top().mode.compareTo(Frame.Mode.ATOMIC) < 0;
  }

  /** Takes a turn for a read or a write, if another thread can reach the object. */
  public void access(Obj holder, int slot, Object what, boolean writes, boolean plain) {
    if (machine.strand.granted || isShared(holder)) {
      boolean races = plain && !Access.isHarmless(holder, what);
      take(new Access(writes ? Access.WRITES : Access.READS, what, races ? holder : null, slot));
    }
  }

  /** Whether another live thread can reach an object. */
  public boolean isContested(Obj object) {
    return !isAlone() && isShared(object);
  }

  public boolean isShared(Obj object) {
    if (object.serial != 0 || isAlone()) {
      return object.serial != 0;
    }
    if (machine.top().mode.compareTo(Frame.Mode.ATOMIC) >= 0) {
      // Such code publishes objects without a turn, so nothing that is found here stays true.
      shared = null;
      return new SharedObjects(machine).contains(object);
    }
    if (shared == null) {
      shared = new SharedObjects(machine);
    }
    return shared.contains(object);
  }

  public void call(VmMethod synchroniser) {
    if (machine.strands.size() > 1) {
      take(Access.of("calls", synchroniser));
    }
  }

  /**
   * Takes a turn for leaving a monitor. That commutes to the left of any other thread's step
   * (Lipton), so it can be joined to the turn before.
   */
  void release(Access access) {
    if (!machine.reduced) {
      take(access);
    } else if (interleaves()) {
      machine.fusedTurns += machine.strand.granted ? 0 : 1;
      spending = machine.strand.granted;
    }
  }

  /** Returns if the thread may make this access now; otherwise its turn ends in front of it. */
  public void take(Access access) {
    if (machine.top().mode.compareTo(Frame.Mode.ATOMIC) < 0) {
      yieldBefore(access);
    }
  }

  /** The same, even inside the JDK's synchronisers. */
  public void yieldBefore(Access access) {
    if (machine.strand.granted) {
      spending = true;
    } else if (!isAlone() && machine.top().mode != Frame.Mode.SEALED) {
      throw stopBefore(access);
    }
  }

  private RetryInstruction stopBefore(Access access) {
    machine.strand.granted = false;
    machine.strand.pending = access;
    return machine.halt(Stop.TURN);
  }

  /** Returns when the wait is over, and says whether that is because its time is up. */
  public boolean await(VmThread.Wait wait, @Nullable Obj on, long nanos, Access access) {
    VmThread strand = machine.strand;
    if (strand.waits == VmThread.Wait.NONE) {
      strand.waits = wait;
      strand.waitsOn = on;
      strand.timer = nanos;
    }
    if (strand.catchesUp) {
      strand.catchesUp = false;
      strand.seemsBlocked = !canRun(strand);
      throw stopBefore(access);
    }
    if (isAlone() && !canRun(strand)) {
      tick();
    }
    if (!canRun(strand)) {
      if (machine.top().mode == Frame.Mode.SEALED && !isAlone()) {
        throw new Unmodelled("waits for another thread while a class is initialised");
      }
      throw stopBefore(access);
    }
    if (wait == VmThread.Wait.MONITOR) {
      take(access);
    } else {
      yieldBefore(access);
    }
    boolean expired = strand.timer == 0;
    strand.waits = VmThread.Wait.NONE;
    strand.waitsOn = null;
    strand.seemsBlocked = false;
    strand.timer = VmThread.UNTIMED;
    return expired;
  }

  public List<VmThread> runnable() {
    List<VmThread> runnable = new ArrayList<>();
    for (VmThread each : machine.strands) {
      if (canRun(each)) {
        runnable.add(each);
      }
    }
    return runnable;
  }

  public boolean canRun(VmThread strand) {
    if (strand.catchesUp) {
      return true;
    }
    boolean woken = strand.interrupted || strand.timer == 0;
    return strand.isAlive()
        && switch (strand.waits) {
          case NONE -> true;
          case MONITOR -> holder(strand.waitsOn) == null || holder(strand.waitsOn) == strand;
          case NOTIFY -> woken || strand.notified || strand.notifications > 0;
          case PARK -> woken || strand.permit;
          case SLEEP -> woken;
          case JOIN -> {
            VmThread joined = strandOf(strand.waitsOn);
            yield woken || joined == null || !joined.isAlive();
          }
        };
  }

  /** The thread that holds a monitor. */
  public @Nullable VmThread holder(@Nullable Obj monitor) {
    for (VmThread each : machine.strands) {
      if (monitor != null && each.held.contains(monitor)) {
        return each;
      }
    }
    return null;
  }

  /** The thread of a Thread object that has been started. */
  public @Nullable VmThread strandOf(@Nullable Obj thread) {
    for (VmThread each : machine.strands) {
      if (thread != null && each.thread == thread) {
        return each;
      }
    }
    return null;
  }

  /** The time until the first timer of a blocked thread ends; zero if there is none. */
  public long untilNextTimer() {
    long least = 0;
    for (VmThread each : machine.strands) {
      if (each.timer > 0 && !canRun(each) && (least == 0 || each.timer < least)) {
        least = each.timer;
      }
    }
    return least;
  }

  /** Moves the virtual clock to the end of the next timer. */
  public void tick() {
    long passed = untilNextTimer();
    for (VmThread each : machine.strands) {
      each.seemsBlocked |= passed > 0 && each.isAlive() && !canRun(each);
      each.timer = each.timer > 0 ? Math.max(0, each.timer - passed) : each.timer;
    }
    machine.clock += machine.clock < 0 ? 0 : passed;
  }

  /** Called where a new thread, or code that takes no turns, may have published objects. */
  public void forgetShared() {
    shared = null;
  }

  /** The turn is spent only now, so that a twin forked in the middle still has it. */
  public void finishInstruction() {
    if (spending) {
      spending = false;
      machine.strand.granted = false;
      shared = null;
    }
  }

  public void abandonInstruction() {
    spending = false;
  }
}
