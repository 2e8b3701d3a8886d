package io.github.junitreliability.vm.model.concurrent;

import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Guest;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.Unmodelled;
import io.github.junitreliability.vm.VmThread;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.exec.Initialisers;
import io.github.junitreliability.vm.guest.ThreadModel;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.model.Intrinsics;
import io.github.junitreliability.vm.model.platform.AssertionIntrinsics;
import io.github.junitreliability.vm.model.platform.PlatformIntrinsics;
import io.github.junitreliability.vm.threads.Access;
import io.github.junitreliability.vm.threads.Monitors;
import io.github.junitreliability.vm.threads.SchedulingPoints;
import java.lang.ref.Cleaner;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Threads, parking, and the native methods of the guest class {@code Threads}. */
public final class ThreadIntrinsics {
  private static final int MOST_THREADS = 64;

  private ThreadIntrinsics() {}

  public static @Nullable Intrinsic ofThread(VmMethod method) {
    return switch (method.name) {
      case "<clinit>", "checkAccess", "isVirtual" -> Intrinsics.NOTHING;
      case "getStackTrace" -> AssertionIntrinsics::callers;
      case "getContextClassLoader" -> call -> call.result(PlatformIntrinsics.contextLoader());
      case "setContextClassLoader" ->
          call -> {
            if (call.caller.method.owner.source != VmClass.Source.JDK) {
              throw call.unmodelled();
            }
            call.done();
          };
      case "currentCarrierThread" -> Intrinsics.guest(ThreadModel.class, "currentThread");
      // Newer JDKs also name a container, which only serves monitoring.
      case "start" ->
          call -> call.delegateWith(Guest.method(ThreadModel.class, "start"), call.object(0));
      case "yield", "onSpinWait" -> ThreadIntrinsics::giveWay;
      case "holdsLock" -> call -> call.result(Monitors.holds(call.machine, call.object(0)));
      // These only read and write plain fields.
      case "getId",
          "threadId",
          "threadLocals",
          "setThreadLocals",
          "inheritableThreadLocals",
          "setInheritableThreadLocals" ->
          null;
      default ->
          Objects.requireNonNullElse(
              Intrinsics.modelled(ThreadModel.class, method), Intrinsics.refused());
    };
  }

  /** The JDK's pools only hand a group on; what it does for the program is not modelled. */
  public static void ofGroup(NativeCall call) {
    if (call.caller.method.owner.source != VmClass.Source.JDK) {
      throw new Unmodelled("uses a thread group");
    }
    call.proceed();
  }

  /** The test's end is a turn if it cuts a daemon short. */
  public static void endTest(NativeCall call) {
    if (call.machine.strands.stream().anyMatch(each -> each.daemon && each.isAlive())) {
      call.machine.turns().take(Access.of("ends", ""));
    }
    call.machine.oracle.serve(call);
  }

  /** Nothing is ever collected, so a cleaner acts only when it is told to, and needs no thread. */
  public static @Nullable Intrinsic ofCleaner(VmMethod method) {
    return switch (method.name) {
      case "<clinit>" -> Intrinsics.NOTHING;
      case "cleaner", "create" ->
          call -> call.result(call.heap.allocate(VmClass.of(Cleaner.class)));
      case "register" -> Intrinsics.guest(ThreadModel.class, "register");
      default -> Intrinsics.refused();
    };
  }

  /**
   * An idle worker of a fork-join pool looks for work some hundred times, and then parks anyway.
   */
  private static void giveWay(NativeCall call) {
    VmMethod spinner = call.caller.method;
    if (spinner.owner.host != ForkJoinPool.class || !spinner.name.equals("deactivate")) {
      call.machine.turns().yieldBefore(Access.of("yields", ""));
    }
    call.done();
  }

  public static Intrinsic ofGuest(VmMethod method) {
    return call -> call.result(serve(call, call.machine, call.machine.turns()));
  }

  private static @Nullable Object serve(NativeCall call, Machine machine, SchedulingPoints turns) {
    VmThread self = machine.strand;
    switch (call.method.name) {
      case "current" -> {
        Initialisers.readsPathState(machine);
        return self.thread;
      }
      case "become" -> {
        self.thread = call.object(0);
      }
      case "number" -> {
        return (long) call.heap.identityHash(call.object(0));
      }
      case "requireAlone" -> {
        if (machine.strands.stream().filter(VmThread::isAlive).count() > 1) {
          throw new Unmodelled("changes a default of the JDK while other threads run");
        }
      }
      case "spawn" -> spawn(call);
      case "step" -> turns.take(Access.of(call.text(0), ""));
      case "touch" -> {
        if (turns.isContested(call.object(0))) {
          turns.take(Access.of(call.text(1), name(turns, call.object(0))));
        }
      }
      case "isMonitored" -> {
        Obj thread = call.object(0);
        return truth(
            turns.holder(thread) != null
                || machine.strands.stream()
                    .anyMatch(
                        each -> each.waits == VmThread.Wait.NOTIFY && each.waitsOn == thread));
      }
      case "join" -> {
        turns.await(
            VmThread.Wait.JOIN,
            call.object(0),
            call.bits(1),
            Access.of("joins", name(turns, call.object(0))));
        VmThread joined = turns.strandOf(call.object(0));
        return truth(joined == null || !joined.isAlive());
      }
      case "sleep" -> turns.await(VmThread.Wait.SLEEP, null, call.bits(0), Access.of("sleeps", ""));
      case "beginWait" -> {
        return (long) Monitors.beginWait(machine, call.object(0), call.bits(1));
      }
      case "endWait" -> {
        return truth(Monitors.endWait(machine, call.object(0)));
      }
      case "enter" -> Monitors.enter(machine, call.object(0));
      case "clearInterrupt" -> {
        boolean was = self.interrupted;
        self.interrupted = false;
        return truth(was);
      }
      default -> {
        return aboutAnother(call, turns);
      }
    }
    return null;
  }

  private static Long aboutAnother(NativeCall call, SchedulingPoints turns) {
    String question = call.method.name;
    boolean interrupts = question.equals("interrupt");
    Access access = Access.of(interrupts ? "interrupts" : "looks at", name(turns, call.object(0)));
    if (interrupts && entered(call.caller).owner.host == FutureTask.class) {
      // The future already counts as cancelled.
      turns.yieldBefore(access);
    } else {
      turns.take(access);
    }
    VmThread other = turns.strandOf(call.object(0));
    if (question.equals("state")) {
      return (long) state(other).ordinal();
    }
    if (other == null) {
      return truth(false);
    }
    other.interrupted |= interrupts;
    // The real JVM unparks the thread too, which outlasts a clearing of the flag.
    other.permit |= interrupts;
    // A thread in a wait set is up to date, since waking from it is a turn anyway.
    if (question.equals("ask")
        && other.waits != VmThread.Wait.NONE
        && other.waits != VmThread.Wait.NOTIFY) {
      other.catchesUp |= other.seemsBlocked == turns.canRun(other);
    }
    return truth(question.equals("isAlive") ? other.isAlive() : other.interrupted);
  }

  private static Thread.State state(@Nullable VmThread strand) {
    if (strand == null || !strand.isAlive()) {
      return strand == null ? Thread.State.NEW : Thread.State.TERMINATED;
    }
    if (strand.notifications > 0) {
      throw new Unmodelled("asks for the state of a thread that a notify may have chosen");
    }
    if (!strand.seemsBlocked) {
      return Thread.State.RUNNABLE;
    }
    if (strand.waits == VmThread.Wait.MONITOR || strand.notified) {
      return Thread.State.BLOCKED;
    }
    return strand.timer == VmThread.UNTIMED ? Thread.State.WAITING : Thread.State.TIMED_WAITING;
  }

  private static String name(SchedulingPoints turns, Obj thread) {
    VmThread strand = turns.strandOf(thread);
    return strand == null ? "a thread that has not started" : strand.title();
  }

  private static Long truth(boolean value) {
    return value ? 1L : 0L;
  }

  private static void spawn(NativeCall call) {
    Machine machine = call.machine;
    if (machine.strands.size() >= MOST_THREADS || machine.top().mode == Frame.Mode.SEALED) {
      throw new Unmodelled(
          "starts more than " + MOST_THREADS + " threads, or one in a class initialiser");
    }
    boolean daemon = call.bits(1) != 0;

    VmThread parent = machine.strand;
    VmThread child =
        new VmThread((parent.name.isEmpty() ? "" : parent.name + ".") + ++parent.children);
    child.thread = call.object(0);
    child.daemon = daemon;
    child.interrupted = call.bits(2) != 0;
    int place = 0;
    while (place < machine.strands.size()
        && machine.strands.get(place).name.compareTo(child.name) < 0) {
      place++;
    }
    machine.strands.add(place, child);
    machine.strand = child;
    machine.push(Guest.method(ThreadModel.class, "main"), child.thread);
    machine.strand = parent;
    machine.turns().forgetShared();
  }

  static void park(NativeCall call) {
    Machine machine = call.machine;
    boolean absolute = call.bits(1) != 0;
    long time = call.bits(2);
    // A fork-join pool took its deadline from the virtual clock.
    Frame waiter = call.caller.method.name.equals("parkUntil") ? call.caller.caller : call.caller;
    if (absolute && (waiter == null || waiter.method.owner.host != ForkJoinPool.class)) {
      throw new Unmodelled(Undecided.NOT_A_FUNCTION, "waits until a time of the clock");
    }
    long left = absolute ? TimeUnit.MILLISECONDS.toNanos(time) - machine.clock : time;
    long nanos = time == 0 ? VmThread.UNTIMED : Math.max(0, left);
    machine
        .turns()
        .await(VmThread.Wait.PARK, null, nanos, Access.of("waits in", entered(call.caller)));
    machine.strand.permit = false;
    call.done();
  }

  /** The method by which the thread entered the JDK's synchronisers. */
  static VmMethod entered(Frame top) {
    Frame frame = top;
    while (frame.caller != null && frame.caller.mode == Frame.Mode.ATOMIC) {
      frame = frame.caller;
    }
    return frame.method;
  }

  static void unpark(NativeCall call) {
    VmThread other = call.machine.turns().strandOf(call.nullable(1));
    if (other != null && other.isAlive()) {
      other.seemsBlocked |= other.waits == VmThread.Wait.PARK && !other.permit;
      other.permit = true;
    }
    call.done();
  }
}
