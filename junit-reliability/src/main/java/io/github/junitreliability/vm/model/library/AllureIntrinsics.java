package io.github.junitreliability.vm.model.library;

import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.guest.Reporting;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Allure's labels and attachments do nothing in a run, and a step just runs its body. */
public final class AllureIntrinsics {
  private AllureIntrinsics() {}

  public static @Nullable Intrinsic find(VmMethod method) {
    if (!method.owner.name.equals("io/qameta/allure/Allure") || method.is(Opcodes.ACC_SYNTHETIC)) {
      return null;
    }
    Type[] parameters = Type.getArgumentTypes(method.descriptor);
    String last = parameters.length == 0 ? "" : parameters[parameters.length - 1].getClassName();
    if (method.name.equals("step") && last.contains("$Throwable")) {
      // The overloads without a context or a result call those with both.
      return last.endsWith("ThrowableContextRunnable")
          ? call ->
              call.delegateWith(
                  Guest.method(Reporting.class, "step"),
                  call.object(parameters.length - 1),
                  method.owner.resolve(parameters[parameters.length - 1]).mirror(),
                  method.owner.resolve(method.owner.name + "$StepContext").mirror())
          : null;
    }
    if (method.name.equals("parameter")) {
      return call -> call.result(call.argument(1));
    }
    boolean runsCode =
        method.descriptor.contains("Stream;")
            || method.descriptor.contains("Supplier;")
            || method.name.endsWith("Lifecycle");
    return method.descriptor.endsWith(")V") && !runsCode ? Intrinsic.NOTHING : Intrinsic.refused();
  }
}
