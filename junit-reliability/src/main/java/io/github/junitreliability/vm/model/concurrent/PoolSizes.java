package io.github.junitreliability.vm.model.concurrent;

import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.exec.Initialisers;
import io.github.junitreliability.vm.guest.CommonPool;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** The number of processors that the JDK's thread pools see, and the model of the common pool. */
public final class PoolSizes {
  private PoolSizes() {}

  /**
   * The schedules are to be the same everywhere. So the JDK sizes its pools for two processors, and
   * its synchronisers for one, with which they park without spinning first.
   */
  public static void processors(NativeCall call) {
    VmClass asker = call.caller.method.owner;
    if (asker.host == ForkJoinPool.class || asker.host == Executors.class) {
      if (!call.caller.method.name.equals("<clinit>")
          && call.caller.caller != null
          && call.caller.caller.isUsers()) {
        call.machine.assume(
            Assumption.Kind.SCHEDULING, "a pool of the default size has two workers");
      }
      call.result(2);
    } else {
      call.result(
          asker.name.startsWith("java/util/concurrent/")
              ? 1
              : Runtime.getRuntime().availableProcessors());
    }
  }

  /** Tasks for the common pool, which has as many workers as a machine may give it. */
  public static @Nullable Intrinsic find(VmMethod method) {
    if (method.owner.host != ForkJoinPool.class) {
      return method.name.equals("execute") ? Intrinsic.guest(CommonPool.class, "execute") : null;
    }
    boolean asksAboutWork =
        method.is(Opcodes.ACC_PUBLIC)
            && method.name.matches("await.*|isQuiescent|get.*(Count|Size)|hasQueued.*");
    Intrinsic model =
        asksAboutWork
            ? Intrinsic.refused("asks how busy the common pool is")
            : Intrinsic.modelled(CommonPool.class, method);
    return model == null
        ? null
        : call -> {
          VmField common = method.owner.field("common");
          if (call.machine.load(Initialisers.statics(call.machine, common), common.slot())
              == call.object(0)) {
            model.run(call);
          } else {
            call.proceed();
          }
        };
  }
}
