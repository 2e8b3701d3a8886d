package io.github.junitreliability.vm;

import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Obj;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides where another thread may run. A scheduling point lies in front of each access to shared
 * memory and each act of synchronisation. A transition is one such operation, with all the
 * thread-local work up to the next one.
 */
public final class SchedulingPoints {
  private final Machine machine;

  /** Whether the present instruction has passed a scheduling point. */
  private boolean usesGrant;

  /** The objects that other threads can reach; forgotten whenever that may have changed. */
  private @Nullable SharedObjects shared;

  public SchedulingPoints(Machine machine) {
    this.machine = machine;
  }

  /** Lets a thread make one transition when the machine next runs. */
  public void grant(VmThread thread) {
    machine.thread = thread;
    thread.granted = thread.pending != null;
    thread.pending = null;
    machine.fusedTransitions = 0;
    shared = null;
  }

  /** Whether no other thread is alive. */
  public boolean isAlone() {
    List<VmThread> threads = machine.threads;
    for (int i = 0; threads.size() > 1 && i < threads.size(); i++) {
      if (threads.get(i) != machine.thread && threads.get(i).isAlive()) {
        return false;
      }
    }
    return true;
  }

  /** Whether the frame's accesses to fields and arrays may be scheduling points. */
  public boolean watches(Frame frame) {
    return machine.threads.size() > 1 && frame.mode == Frame.Mode.INTERLEAVED && !isAlone();
  }

  /** Whether another thread can come between two steps of the running frame. */
  public boolean interleaves() {
    return !isAlone() && machine.top().mode.compareTo(Frame.Mode.ATOMIC) < 0;
  }

  /** A scheduling point before a read or a write, if another thread can reach the object. */
  public void access(Obj holder, int slot, @Nullable VmField field, boolean writes, boolean plain) {
    if (machine.thread.granted || isShared(holder)) {
      before(
          new Operation.OnMemory(
              holder, slot, field, writes, plain && !BenignRaces.include(holder, field)));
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
      // Such code publishes objects within a transition, so the answer cannot be kept.
      shared = null;
      return new SharedObjects(machine).contains(object);
    }
    if (shared == null) {
      shared = new SharedObjects(machine);
    }
    return shared.contains(object);
  }

  /**
   * A scheduling point before a call that is atomic in itself. It is the commonest, and so does not
   * throw.
   */
  public boolean stopsBeforeCall(VmMethod synchroniser, @Nullable Obj receiver) {
    if (machine.threads.size() == 1) {
      return false;
    }
    Operation call = new Operation.InCall("calls", synchroniser, receiver);
    if (machine.thread.granted || !interleaves()) {
      before(call);
      return false;
    }
    machine.thread.lead = 0;
    machine.thread.pending = call;
    machine.stop(Stop.SCHEDULING_POINT);
    return true;
  }

  /**
   * A scheduling point before leaving a monitor. That commutes to the left of any other thread's
   * step (Lipton), so under reduction it is fused with the transition before.
   */
  public void release(Operation access) {
    if (!machine.reduced) {
      before(access);
    } else if (interleaves()) {
      machine.fusedTransitions += machine.thread.granted ? 0 : 1;
      usesGrant = machine.thread.granted;
    }
  }

  /** Returns if the thread may make this access now; otherwise its transition ends here. */
  public void before(Operation access) {
    if (machine.top().mode.compareTo(Frame.Mode.ATOMIC) < 0) {
      // Only the JDK's synchronisers read the virtual clock, and each only within one call.
      machine.thread.lead = 0;
      yieldBefore(access);
    }
  }

  /** The same, even inside the JDK's synchronisers. */
  public void yieldBefore(Operation access) {
    if (machine.thread.granted) {
      usesGrant = true;
    } else if (!isAlone() && machine.top().mode != Frame.Mode.FULLY_ATOMIC) {
      throw stopBefore(access);
    }
  }

  /** Ends the transition in front of an operation; the result is to be thrown. */
  public RetryInstruction stopBefore(Operation access) {
    machine.thread.granted = false;
    machine.thread.pending = access;
    return machine.halt(Stop.SCHEDULING_POINT);
  }

  /** Called where a new thread, or atomic code, may have published objects. */
  public void forgetShared() {
    shared = null;
  }

  /** Uses up the grant only now, so that a machine forked in mid-instruction still has it. */
  public void finishInstruction() {
    if (usesGrant) {
      usesGrant = false;
      machine.thread.granted = false;
      shared = null;
    }
  }

  public void abandonInstruction() {
    usesGrant = false;
  }
}
