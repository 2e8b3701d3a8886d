package io.github.junitreliability.vm;

import io.github.junitreliability.vm.classes.Liveness;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Touches;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A thread of the interpreted program. */
public final class VmThread {
  /** What a thread can be blocked on. */
  public enum Wait {
    NONE,
    MONITOR,
    NOTIFY,
    PARK,
    SLEEP,
    JOIN
  }

  /** A timer that is not set. */
  public static final long UNTIMED = -1;

  /** Empty for the test's own thread; "1.2" for the second that the first child starts. */
  public final String name;

  /** Null once the thread has ended. */
  public @Nullable Frame top;

  /** The program's Thread object; made for the test's own thread when it is first asked for. */
  public @Nullable Obj object;

  public boolean daemon;
  public boolean virtual;

  /** Whether it runs a task of the common pool. */
  public boolean pooled;

  /** Whether it runs one task of a simplified pool. */
  public boolean standsForWorker;

  public int children;
  public int draws;

  /** The monitors held, each as often as it was entered. Replaced, never changed. */
  public List<Obj> held = List.of();

  public Wait waits = Wait.NONE;
  public @Nullable Obj waitsOn;

  /** Virtual nanoseconds until a timed wait ends. */
  public long timer = UNTIMED;

  /** Whether that wait is so short that it may end while other threads can still run. */
  public boolean waitsBriefly;

  /** How far its own view of the clock is ahead, after such a wait has ended early. */
  public long lead;

  /** Whether it has read the clock in the test of a loop. */
  public boolean pollsClock;

  public boolean permit;
  public boolean interrupted;
  public boolean notified;

  /** The calls of notify since this began to wait that no waiter has answered yet. */
  public int notifications;

  /** Whether {@link Thread#getState} says that it waits, which follows the truth with a delay. */
  public boolean seemsBlocked;

  /** Whether its next transition only brings {@link #seemsBlocked} up to date. */
  public boolean catchesUp;

  /** The operation in front of which the thread has stopped. */
  public @Nullable Operation pending;

  /** Whether the scheduler has chosen it, so that it may pass one scheduling point. */
  public boolean granted;

  public VmThread(String name) {
    this.name = name;
  }

  VmThread copy() {
    VmThread copy = new VmThread(name);
    copy.top = top;
    copy.object = object;
    copy.daemon = daemon;
    copy.virtual = virtual;
    copy.children = children;
    copy.draws = draws;
    copy.held = held;
    copy.waits = waits;
    copy.waitsOn = waitsOn;
    copy.timer = timer;
    copy.pooled = pooled;
    copy.standsForWorker = standsForWorker;
    copy.waitsBriefly = waitsBriefly;
    copy.lead = lead;
    copy.pollsClock = pollsClock;
    copy.permit = permit;
    copy.interrupted = interrupted;
    copy.notified = notified;
    copy.notifications = notifications;
    copy.seemsBlocked = seemsBlocked;
    copy.catchesUp = catchesUp;
    copy.pending = pending;
    copy.granted = granted;
    return copy;
  }

  /** Its yes-or-no state, a bit for each part. */
  public int flags() {
    return (permit ? 1 : 0)
        | (interrupted ? 2 : 0)
        | (notified ? 4 : 0)
        | (pending == null ? 0 : 8)
        | (seemsBlocked ? 16 : 0)
        | (catchesUp ? 32 : 0)
        | (waitsBriefly ? 64 : 0)
        | (pollsClock ? 128 : 0)
        | (pooled ? 256 : 0)
        | (standsForWorker ? 512 : 0);
  }

  /** The object that stands for it in {@link Touches}. */
  public Obj key() {
    return name.isEmpty() ? Touches.WORLD : Objects.requireNonNull(object);
  }

  /** The name that reports use. */
  public String title() {
    return title(name);
  }

  public static String title(String name) {
    return name.isEmpty() ? "main" : "thread " + name;
  }

  /** Visits each frame, from the top, with its live registers. */
  public void forEachFrame(BiConsumer<Frame, BitSet> visitor) {
    boolean atStart = true;
    for (Frame frame = top; frame != null; frame = frame.caller) {
      Liveness liveness = frame.code.liveness();
      visitor.accept(frame, atStart ? liveness.before(frame.pc) : liveness.during(frame.pc));
      atStart = frame.resumes;
    }
  }

  public boolean isAlive() {
    return top != null;
  }
}
