package io.github.junitreliability.vm.model.concurrent;

import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.Pools;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.guest.SimplifiedPool;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Touches;
import io.github.junitreliability.vm.model.host.HostValues;
import io.github.junitreliability.vm.value.Unknown;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Hands the calls of a fixed thread pool to a {@link SimplifiedPool}, in a machine that is told to.
 */
public final class FixedPools {
  /** With a longer {@code maxDelay}, a wait for the pool's end could time out. */
  private static final long LONGEST_DELAY = TimeUnit.MILLISECONDS.toNanos(50);

  private FixedPools() {}

  public static @Nullable Intrinsic find(VmMethod method) {
    if (!method.is(Opcodes.ACC_PUBLIC) || method.name.equals("<init>")) {
      return ConcurrentYieldPoints.find(method);
    }
    Intrinsic model =
        Objects.requireNonNullElse(
            Intrinsic.modelled(SimplifiedPool.class, method), Intrinsic.refused());
    boolean executes = method.name.equals("execute");
    Intrinsic dropping =
        executes ? Intrinsic.guest(SimplifiedPool.class, "executeWithoutResult") : model;
    return call -> {
      if (call.heap.read(call.object(0), Touches.EXTRA).extra != null
          || (executes && takesOver(call))) {
        (dropsResults(call) ? dropping : model).run(call);
      } else {
        call.proceed();
      }
    };
  }

  /** The methods of a {@code FutureTask} that show its result. */
  public static @Nullable Intrinsic ofFuture(VmMethod method) {
    if (!method.name.equals("get") && !method.name.equals("resultNow")) {
      return null;
    }
    return call -> {
      Frame caller = call.caller;
      int result = caller.instruction().target;
      if (dropsResults(call)
          && result != Insn.NONE
          && caller.code.liveness().before(caller.pc + 1).get(result)) {
        throw new Unmodelled("reads a result that was dropped");
      }
      call.proceed();
    };
  }

  private static boolean dropsResults(NativeCall call) {
    return call.machine.pools.model() == Pools.Model.WITHOUT_RESULTS;
  }

  private static boolean takesOver(NativeCall call) {
    Machine machine = call.machine;
    Obj pool = call.object(0);
    boolean real = machine.pools.model() == Pools.Model.REAL;
    if ((real && machine.pools.used()) || machine.heap.extendsBase() || !suits(machine, pool)) {
      return false;
    }
    if (real) {
      machine.pools =
          new Pools(
              Pools.Model.REAL,
              true,
              machine.threads.size() == 1 ? machine.fork(machine.context) : null);
      return false;
    }
    Obj queue = call.heap.write(machine.nonNull(HostValues.field(machine, pool, "workQueue")));
    Arrays.fill(
        queue.refs, new Unknown(Undecided.NOT_MODELLED, "reads the queue of a simplified pool"));
    return true;
  }

  /** Whether a pool is as {@code newFixedThreadPool} makes it, and has had no task. */
  private static boolean suits(Machine machine, Obj pool) {
    BiFunction<@Nullable Object, String, @Nullable Object> field =
        (holder, name) -> HostValues.field(machine, machine.nonNull(holder), name);
    return pool.type.host == ThreadPoolExecutor.class
        && machine.maxDelay <= LONGEST_DELAY
        && field.apply(pool, "largestPoolSize") == null
        && field.apply(pool, "corePoolSize") instanceof Long size
        && size.equals(field.apply(pool, "maximumPoolSize"))
        && field.apply(pool, "allowCoreThreadTimeOut") == null
        && field.apply(field.apply(pool, "ctl"), "value") instanceof Long state
        && state < 0
        && field.apply(pool, "threadFactory") instanceof Obj factory
        && factory.type.name.equals("java/util/concurrent/Executors$DefaultThreadFactory")
        && field.apply(pool, "workQueue") instanceof Obj queue
        && queue.type.host == LinkedBlockingQueue.class
        && Long.valueOf(Integer.MAX_VALUE).equals(field.apply(queue, "capacity"))
        && field.apply(field.apply(queue, "count"), "value") == null;
  }
}
