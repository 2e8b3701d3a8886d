package io.github.junitreliability.explore.threads;

import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.Concurrency;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Operation;
import io.github.junitreliability.vm.VmThread;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.threads.Blocking;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds the states in which the real JVM may do something that no explored schedule does. */
final class ThreadAssumptions {
  static final String SLEEPERS =
      "the threads that still sleep and wake long after the test's end do no harm";
  static final String ROUNDS = "a thread that spins and counts makes fewer than a trillion rounds";
  private static final String TIMING =
      "no thread is held up for as long as a sleep or timeout lasts";
  private static final String ONE_STEP =
      "a monitoring call sees no other call of java.util.concurrent half done";
  private static final String WAKE_UPS = "a wait outside a loop never wakes spuriously";
  private static final String COMMON_POOL = "the common pool has a worker for each task that waits";
  private static final String TWO_CORES = "a parallel stream runs on two processors";

  private static final Set<String> MONITORING =
      Set.of(
          "getPoolSize",
          "getActiveCount",
          "getTaskCount",
          "getCompletedTaskCount",
          "getLargestPoolSize",
          "getQueueLength",
          "hasQueuedThreads",
          "hasQueuedThread",
          "getActiveThreadCount",
          "getRunningThreadCount",
          "getQueuedTaskCount",
          "getWaitingConsumerCount",
          "sum",
          "sumThenReset",
          "getThenReset");
  private static final int LONGEST_WAY_BACK = 12;

  /** By their texts. */
  private final Map<String, Assumption> found;

  ThreadAssumptions() {
    found = new LinkedHashMap<>();
  }

  ThreadAssumptions(ThreadAssumptions other) {
    found = new LinkedHashMap<>(other.found);
  }

  Collection<Assumption> all() {
    return found.values();
  }

  void add(Assumption.Kind kind, String text, @Nullable SourceLine at) {
    found.putIfAbsent(text, new Assumption(kind, text, at));
  }

  void add(Concurrency.Race race) {
    if (found.values().stream().noneMatch(it -> it.kind() == Assumption.Kind.MEMORY_MODEL)) {
      add(
          Assumption.Kind.MEMORY_MODEL,
          "writes are seen at once and in order, despite a data race on " + race.variable(),
          race.first().at());
    }
  }

  /** Looks at what the threads of a state stand in front of. */
  void examine(Machine machine, List<VmThread> runnable) {
    for (VmThread thread : machine.threads) {
      Frame top = thread.top;
      Operation pending = thread.pending;
      if (top == null || pending == null) {
        continue;
      }
      if (!Blocking.isReady(machine, thread)) {
        examineWait(machine, thread, top);
      } else if ((runnable.size() > 1 || (machine.reduced && hasOther(machine, thread)))
          && pending instanceof Operation.InCall call
          && MONITORING.contains(call.method().name)) {
        add(Assumption.Kind.SCHEDULING, ONE_STEP, top.usersLine());
      } else if (pending.verb().equals("yields")
          && thread.pooled
          && hasOtherPooled(machine, thread)) {
        add(Assumption.Kind.SCHEDULING, COMMON_POOL, top.usersLine());
      } else if (!(pending instanceof Operation.OnMemory access && !access.writes())
          && !found.containsKey(TWO_CORES)
          && isInParallelStream(top)) {
        add(Assumption.Kind.SCHEDULING, TWO_CORES, top.usersLine());
      }
    }
  }

  private void examineWait(Machine machine, VmThread thread, Frame top) {
    Frame main = machine.threads.get(0).top;
    if (thread.timer > 0
        && !thread.waitsBriefly
        && main != null
        && !found.containsKey(TIMING)
        && (Blocking.isAnyReady(machine) || machine.reduced)
        && !idlesInPool(top)) {
      add(Assumption.Kind.TIMING, TIMING, (any(top, Frame::isUsers) ? top : main).usersLine());
    }
    if (thread.waits == VmThread.Wait.MONITOR || thread.waits == VmThread.Wait.SLEEP) {
      return;
    }
    if (!found.containsKey(WAKE_UPS) && mayWakeUnchecked(top)) {
      add(Assumption.Kind.SCHEDULING, WAKE_UPS, top.usersLine());
    }
    // The pool makes up for a worker that blocks in a managed way, and a lock's holder runs.
    if (thread.pooled
        && !found.containsKey(COMMON_POOL)
        && hasOtherPooled(machine, thread)
        && !PendingOperations.wantsLock(thread)
        && !any(top, frame -> frame.method.name.equals("managedBlock"))) {
      add(Assumption.Kind.SCHEDULING, COMMON_POOL, top.usersLine());
    }
  }

  /** A reduced search may have let it get out of the way first. */
  private static boolean hasOther(Machine machine, VmThread thread) {
    return machine.threads.stream().anyMatch(each -> each != thread && each.isAlive());
  }

  private static boolean hasOtherPooled(Machine machine, VmThread thread) {
    return machine.threads.stream()
        .anyMatch(each -> each != thread && each.pooled && each.isAlive());
  }

  /** Whether it is a worker that waits for a task, and would end if none came. */
  static boolean idlesInPool(Frame top) {
    return any(
        top,
        frame ->
            (frame.method.name.equals("awaitWork") && frame.method.owner.host == ForkJoinPool.class)
                || (frame.method.name.equals("poll")
                    && frame.caller != null
                    && frame.caller.method.owner.host == ThreadPoolExecutor.class));
  }

  /** Whether the user's code has been called by a task of a parallel stream. */
  private static boolean isInParallelStream(Frame top) {
    Frame user = top;
    while (user != null && !user.isUsers() && !isStreamTask(user)) {
      user = user.caller;
    }
    return user != null && user.isUsers() && any(user, ThreadAssumptions::isStreamTask);
  }

  private static boolean isStreamTask(Frame frame) {
    return frame.method.name.equals("compute")
        && frame.method.owner.name.startsWith("java/util/stream/");
  }

  /**
   * Whether the user's code waits in a way that may end for no reason, and would not look again.
   */
  private static boolean mayWakeUnchecked(Frame top) {
    Frame caller = top;
    while (caller.caller != null
        && (caller.method.owner.source == VmClass.Source.JDK || Guest.owns(caller.method.owner))) {
      caller = caller.caller;
    }
    return caller.isUsers()
        && caller.instruction().source instanceof MethodInsnNode call
        && (call.name.equals("wait")
            || (call.owner.endsWith("locks/Condition") && call.name.startsWith("await"))
            || (call.owner.endsWith("locks/LockSupport") && call.name.startsWith("park")))
        && !leadsBackToCondition(caller.code.instructions, caller.pc);
  }

  /** Whether the code after a call goes round its loop before it calls, writes or returns. */
  private static boolean leadsBackToCondition(Insn[] code, int call) {
    int pc = call + 1;
    for (int steps = 0; steps < LONGEST_WAY_BACK; steps++) {
      Insn insn = code[pc];
      if (insn.op == Insn.LOOP) {
        return pc <= call;
      }
      boolean acts =
          insn.source instanceof MethodInsnNode called
              ? !called.owner.equals("java/lang/System")
              : insn.op == Opcodes.PUTFIELD
                  || insn.op == Opcodes.PUTSTATIC
                  || (insn.op >= Opcodes.IASTORE && insn.op <= Opcodes.SASTORE)
                  || insn.op == Opcodes.RETURN
                  || insn.op == Opcodes.ATHROW
                  || insn.op == Opcodes.MONITOREXIT;
      if (acts) {
        return false;
      }
      // A test of a timed wait's result jumps over the code that gives up.
      pc = insn.jump != Insn.NONE ? insn.jump : pc + 1;
    }
    return false;
  }

  private static boolean any(Frame top, Predicate<Frame> test) {
    for (Frame frame = top; frame != null; frame = frame.caller) {
      if (test.test(frame)) {
        return true;
      }
    }
    return false;
  }
}
