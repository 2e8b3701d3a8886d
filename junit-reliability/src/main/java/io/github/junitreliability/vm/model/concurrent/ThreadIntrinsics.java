package io.github.junitreliability.vm.model.concurrent;

import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.Operation;
import io.github.junitreliability.vm.SchedulingPoints;
import io.github.junitreliability.vm.VmThread;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.exec.Initialisers;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.guest.CommonPool;
import io.github.junitreliability.vm.guest.SimplifiedPool;
import io.github.junitreliability.vm.guest.ThreadModel;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Strings;
import io.github.junitreliability.vm.heap.Touches;
import io.github.junitreliability.vm.model.host.Handles;
import io.github.junitreliability.vm.threads.Blocking;
import io.github.junitreliability.vm.threads.Monitors;
import java.lang.ref.Cleaner;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Threads, parking, and the native methods of the guest class {@code Threads}. */
public final class ThreadIntrinsics {
  private static final int MOST_THREADS = 256;
  private static final int CALLERS = 10;

  private ThreadIntrinsics() {}

  public static @Nullable Intrinsic ofThread(VmMethod method) {
    return switch (method.name) {
      case "<clinit>", "checkAccess" -> Intrinsic.NOTHING;
      // The JDK's own code is to park and wake it like any other thread.
      case "isVirtual" ->
          call ->
              (call.caller.method.owner.source == VmClass.Source.JDK
                      ? Intrinsic.NOTHING
                      : Intrinsic.guest(ThreadModel.class, "isVirtual"))
                  .run(call);
      // A builder hands this null to the constructor, whose model then names the thread.
      case "genThreadName" -> Intrinsic.NOTHING;
      case "activeCount" -> ThreadIntrinsics::count;
      case "ofPlatform", "ofVirtual", "startVirtualThread" -> null;
      case "getStackTrace" -> ThreadIntrinsics::callers;
      case "getContextClassLoader" -> call -> call.result(Handles.contextLoader());
      case "setContextClassLoader" ->
          call -> {
            if (call.caller.method.owner.source != VmClass.Source.JDK) {
              throw call.unmodelled();
            }
            call.done();
          };
      case "currentCarrierThread" -> Intrinsic.guest(ThreadModel.class, "currentThread");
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
          method.descriptor.startsWith(
                  "(Ljava/lang/ThreadGroup;Ljava/lang/String;ILjava/lang/Runnable;J")
              ? call ->
                  call.delegateWith(
                      Guest.method(ThreadModel.class, "built"),
                      call.object(0),
                      call.argument(2),
                      call.argument(3),
                      call.argument(4))
              : Objects.requireNonNullElse(
                  Intrinsic.modelled(ThreadModel.class, method), Intrinsic.refused());
    };
  }

  /** What the builders of Java 21 make a virtual thread with. */
  public static @Nullable Intrinsic ofBuilders(VmMethod method) {
    return method.name.equals("newVirtualThread")
        ? Intrinsic.guest(ThreadModel.class, "newVirtualThread")
        : null;
  }

  private static void count(NativeCall call) {
    Machine machine = call.machine;
    machine.scheduling.before(new Operation.Control("counts the threads"));
    if (machine.threads.stream().anyMatch(each -> each.pooled || each.standsForWorker)) {
      throw call.unmodelled();
    }
    call.heap.touches().everything();
    machine.assume(
        Assumption.Kind.OUTSIDE_STATE, "no other thread of the JVM starts or ends meanwhile");
    call.result(
        machine
            .readings
            .otherThreads()
            .plus(
                machine.threads.stream().filter(each -> each.isAlive() && !each.virtual).count()));
  }

  /** The JDK's pools only hand a group on; what it does for the program is not modelled. */
  public static void ofGroup(NativeCall call) {
    if (call.caller.method.owner.source != VmClass.Source.JDK) {
      throw new Unmodelled("uses a thread group");
    }
    call.proceed();
  }

  /** The test's end is a scheduling point if it cuts a daemon short. */
  public static void endTest(NativeCall call) {
    if (call.machine.threads.stream().anyMatch(each -> each.daemon && each.isAlive())) {
      call.machine.scheduling.before(new Operation.Control("ends"));
    }
    call.machine.context.serve(call);
  }

  /** Nothing is ever collected, so a cleaner acts only when it is told to, and needs no thread. */
  public static @Nullable Intrinsic ofCleaner(VmMethod method) {
    return switch (method.name) {
      case "<clinit>" -> Intrinsic.NOTHING;
      case "cleaner", "create" ->
          call -> call.result(call.heap.allocate(VmClass.of(Cleaner.class)));
      case "register" -> Intrinsic.guest(ThreadModel.class, "register");
      default -> Intrinsic.refused();
    };
  }

  /**
   * An idle worker of a fork-join pool looks for work some hundred times, and then parks anyway.
   */
  private static void giveWay(NativeCall call) {
    VmMethod spinner = call.caller.method;
    if (spinner.owner.host != ForkJoinPool.class || !spinner.name.equals("deactivate")) {
      call.machine.scheduling.yieldBefore(new Operation.Control("yields"));
    }
    call.done();
  }

  public static Intrinsic ofGuest(VmMethod method) {
    return call -> call.result(serve(call, call.machine, call.machine.scheduling));
  }

  private static @Nullable Object serve(
      NativeCall call, Machine machine, SchedulingPoints scheduling) {
    VmThread self = machine.thread;
    switch (call.method.name) {
      case "current" -> {
        Initialisers.readsPathState(machine);
        if (self.standsForWorker && !isSynchroniser(call.caller)) {
          throw new Unmodelled("asks which worker of a simplified pool it is");
        }
        return self.object;
      }
      case "become" -> {
        self.object = call.object(0);
      }
      case "number" -> {
        return (long) call.heap.identityHash(call.object(0));
      }
      case "requireAlone" -> {
        call.heap.touches().everything();
        if (machine.threads.stream().filter(VmThread::isAlive).count() > 1) {
          throw new Unmodelled("changes a default of the JDK while other threads run");
        }
      }
      case "spawn" -> spawn(call);
      case "step" -> {
        // Nobody can see such a thread end.
        if (!self.standsForWorker || !call.caller.method.name.equals("main")) {
          scheduling.before(new Operation.Control(call.text(0)));
        }
      }
      case "touch" -> {
        if (scheduling.isContested(call.object(0))) {
          scheduling.before(new Operation.Control(call.text(1), name(machine, call.object(0))));
        }
      }
      case "isMonitored" -> {
        Obj thread = call.object(0);
        call.heap.touches().read(thread, Touches.LOCK);
        call.heap.touches().read(thread, Touches.WAITERS);
        return truth(
            Blocking.holder(machine, thread) != null
                || machine.threads.stream()
                    .anyMatch(
                        each -> each.waits == VmThread.Wait.NOTIFY && each.waitsOn == thread));
      }
      case "join" -> {
        Blocking.await(
            machine,
            VmThread.Wait.JOIN,
            call.object(0),
            call.bits(1),
            new Operation.Control("joins", name(machine, call.object(0))));
        VmThread joined = lookUp(machine, call.object(0));
        // A join that only the end can let through has no other order with that end.
        if (joined != null && (self.interrupted || call.bits(1) != VmThread.UNTIMED)) {
          call.heap.touches().read(joined.key(), Touches.ENDED);
        }
        return truth(joined == null || !joined.isAlive());
      }
      case "sleep" ->
          Blocking.await(
              machine, VmThread.Wait.SLEEP, null, call.bits(0), new Operation.Control("sleeps"));
      case "beginWait" -> {
        return (long) Monitors.beginWait(machine, call.object(0), call.bits(1));
      }
      case "endWait" -> {
        return truth(Monitors.endWait(machine, call.object(0)));
      }
      case "enter" -> Monitors.enter(machine, call.object(0));
      case "clearInterrupt" -> {
        boolean was = self.interrupted;
        call.heap.touches().touch(self.key(), Touches.SIGNAL, was);
        self.interrupted = false;
        return truth(was);
      }
      default -> {
        return aboutAnother(call, scheduling);
      }
    }
    return null;
  }

  private static Long aboutAnother(NativeCall call, SchedulingPoints scheduling) {
    Machine machine = call.machine;
    String question = call.method.name;
    boolean interrupts = question.equals("interrupt");
    Operation access =
        new Operation.Control(
            interrupts ? "interrupts" : "looks at", name(machine, call.object(0)));
    if (interrupts && within("", call.caller).method().owner.host == FutureTask.class) {
      // The future already counts as cancelled.
      scheduling.yieldBefore(access);
    } else {
      scheduling.before(access);
    }
    VmThread other = lookUp(machine, call.object(0));
    if (other != null) {
      call.heap
          .touches()
          .touch(
              other.key(), question.equals("isAlive") ? Touches.ENDED : Touches.SIGNAL, interrupts);
    }
    if (question.equals("state") || question.equals("ask")) {
      call.heap.touches().everything();
    }
    if (question.equals("state")) {
      return (long) state(other).ordinal();
    }
    if (other == null) {
      return truth(false);
    }
    other.interrupted |= interrupts;
    // The real JVM unparks the thread too, which outlasts a clearing of the flag.
    other.permit |= interrupts;
    // A thread in a wait set is up to date, since waking from it is a transition anyway.
    if (question.equals("ask")
        && other.waits != VmThread.Wait.NONE
        && other.waits != VmThread.Wait.NOTIFY) {
      other.catchesUp |= other.seemsBlocked == Blocking.isReady(machine, other);
    }
    return truth(question.equals("isAlive") ? other.isAlive() : other.interrupted);
  }

  private static Thread.State state(@Nullable VmThread thread) {
    if (thread == null || !thread.isAlive()) {
      return thread == null ? Thread.State.NEW : Thread.State.TERMINATED;
    }
    if (thread.notifications > 0) {
      throw new Unmodelled("asks for the state of a thread that a notify may have chosen");
    }
    if (!thread.seemsBlocked) {
      return Thread.State.RUNNABLE;
    }
    if (thread.waits == VmThread.Wait.MONITOR || thread.notified) {
      return Thread.State.BLOCKED;
    }
    return thread.timer == VmThread.UNTIMED ? Thread.State.WAITING : Thread.State.TIMED_WAITING;
  }

  private static String name(Machine machine, Obj object) {
    VmThread thread = Blocking.threadOf(machine, object);
    return thread == null ? "a thread that has not started" : thread.title();
  }

  /**
   * Whether the JDK's synchronisers ask for the thread, who only tell it from those that run beside
   * it.
   */
  private static boolean isSynchroniser(Frame asker) {
    Frame frame = asker;
    while (frame.caller != null && frame.method.owner.host == ThreadModel.class) {
      frame = frame.caller;
    }
    VmClass owner = frame.method.owner;
    return (!owner.isSynthetic() && owner.host.getNestHost() == SimplifiedPool.class)
        || (owner.name.startsWith("java/util/concurrent/")
            && owner.host != ThreadLocalRandom.class);
  }

  private static Long truth(boolean value) {
    return value ? 1L : 0L;
  }

  private static void spawn(NativeCall call) {
    Machine machine = call.machine;
    if (machine.threads.size() >= MOST_THREADS || machine.top().mode == Frame.Mode.FULLY_ATOMIC) {
      throw new Unmodelled(
          "starts more than " + MOST_THREADS + " threads, or one in a class initialiser");
    }
    boolean daemon = call.bits(1) != 0;

    VmThread parent = machine.thread;
    VmThread child =
        new VmThread((parent.name.isEmpty() ? "" : parent.name + ".") + ++parent.children);
    child.object = call.object(0);
    child.daemon = daemon;
    Frame starter = call.caller.caller;
    child.pooled = starter != null && starter.method.owner.host == CommonPool.class;
    child.standsForWorker = starter != null && starter.method.owner.host == SimplifiedPool.class;
    child.interrupted = call.bits(2) != 0;
    child.virtual = call.bits(3) != 0;
    int place = 0;
    while (place < machine.threads.size()
        && machine.threads.get(place).name.compareTo(child.name) < 0) {
      place++;
    }
    machine.threads.add(place, child);
    call.heap.touches().change(child.key(), Touches.STARTED);
    machine.thread = child;
    machine.push(Guest.method(ThreadModel.class, "main"), child.object);
    machine.thread = parent;
    machine.scheduling.forgetShared();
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
    long left = absolute ? TimeUnit.MILLISECONDS.toNanos(time) - machine.now() : time;
    long nanos = time == 0 ? VmThread.UNTIMED : Math.max(0, left);
    Blocking.await(machine, VmThread.Wait.PARK, null, nanos, within("waits in", call.caller));
    call.heap.touches().change(machine.thread.key(), Touches.SIGNAL);
    machine.thread.permit = false;
    call.done();
  }

  /** A step within the call by which the thread entered the JDK's synchronisers. */
  static Operation.InCall within(String verb, Frame top) {
    Frame frame = top;
    while (frame.caller != null && frame.caller.mode == Frame.Mode.ATOMIC) {
      frame = frame.caller;
    }
    return new Operation.InCall(
        verb,
        frame.method,
        !frame.method.is(Opcodes.ACC_STATIC) && frame.refs[0] instanceof Obj receiver
            ? receiver
            : null);
  }

  /** Notes that a turn depends on whether a thread has started, and returns it if so. */
  private static @Nullable VmThread lookUp(Machine machine, @Nullable Obj object) {
    if (object != null) {
      machine.heap.touches().read(object, Touches.STARTED);
    }
    return Blocking.threadOf(machine, object);
  }

  static void unpark(NativeCall call) {
    VmThread other = lookUp(call.machine, call.nullable(1));
    if (other != null) {
      call.heap.touches().change(other.key(), Touches.SIGNAL);
    }
    if (other != null && other.isAlive()) {
      other.seemsBlocked |= other.waits == VmThread.Wait.PARK && !other.permit;
      other.permit = true;
    }
    call.done();
  }

  /** AssertJ looks at the class of a caller a few frames down to choose a noun. */
  private static void callers(NativeCall call) {
    if (!call.caller.method.owner.name.equals("org/assertj/core/error/GroupTypeDescription")) {
      throw new Unmodelled("reads a stack trace");
    }
    Obj trace = call.heap.allocateArray(VmClass.of(StackTraceElement[].class), CALLERS);
    VmClass type = VmClass.of(StackTraceElement.class);
    VmClass owner = call.method.owner;
    Frame frame = call.caller;
    for (int i = 0; i < CALLERS; i++) {
      Obj element = call.heap.allocate(type);
      element.set(type.field("declaringClass").slot(), Strings.intern(owner.toString()));
      trace.set(i, element);
      owner = frame.method.owner;
      frame = Objects.requireNonNullElse(frame.caller, frame);
    }
    call.result(trace);
  }
}
