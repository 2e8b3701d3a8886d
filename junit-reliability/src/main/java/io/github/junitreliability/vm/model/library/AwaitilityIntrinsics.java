package io.github.junitreliability.vm.model.library;

import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.LazyText;
import io.github.junitreliability.vm.classes.VmMethod;
import org.jspecify.annotations.Nullable;

/** Awaitility runs as it is, but for its descriptions of a condition, which reflect on lambdas. */
public final class AwaitilityIntrinsics {
  private AwaitilityIntrinsics() {}

  public static @Nullable Intrinsic find(VmMethod method) {
    return switch (method.name) {
      case "getMatchMessage", "getMismatchMessage", "getTimeoutMessage" ->
          method.descriptor.endsWith(")Ljava/lang/String;")
              ? call -> call.result(LazyText.unknown(call.heap))
              : null;
      // It would ask the JVM for deadlocks, only to name one as the cause of its timeout.
      case "existInCP" ->
          call -> {
            if (call.text(0).equals("java.lang.management.ManagementFactory")) {
              call.result(false);
            } else {
              call.proceed();
            }
          };
      default -> null;
    };
  }
}
