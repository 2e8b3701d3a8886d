package io.github.junitreliability.vm.model.lang;

import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.model.host.BigIntegers;
import io.github.junitreliability.vm.model.host.HostCalls;
import io.github.junitreliability.vm.model.text.DeferredCalls;
import io.github.junitreliability.vm.model.text.ReachableValues;
import org.jspecify.annotations.Nullable;

/** The methods of BigInteger that the real JVM answers: long products, and tests for primes. */
public final class BigIntegerIntrinsics {
  /** From this many ints on, interpreting a product takes too long. */
  private static final int LONG = 16;

  /** From this certainty on, the real JVM's answer is taken, though the test draws at random. */
  private static final int LIKELY = 10;

  /** From this one on, an error is less likely than a fault of the hardware. */
  private static final int CERTAIN = 50;

  private BigIntegerIntrinsics() {}

  public static @Nullable Intrinsic find(VmMethod method) {
    return BigTerm.around(method, onRealJvm(method));
  }

  private static @Nullable Intrinsic onRealJvm(VmMethod method) {
    return switch (method.signature) {
      case "multiply(Ljava/math/BigInteger;)Ljava/math/BigInteger;" ->
          call ->
              answerIf(
                  call,
                  BigIntegers.magnitude(call.machine, call.object(0)).size() >= LONG
                      && !ReachableValues.of(call, 0).symbolic());
      case "isProbablePrime(I)Z" ->
          call -> {
            if (call.bits(1) >= LIKELY && call.bits(1) < CERTAIN) {
              call.machine.assume(
                  Assumption.Kind.OUTSIDE_STATE, "the random test for a prime does not err");
            }
            answerIf(call, call.bits(1) >= LIKELY);
          };
      case "nextProbablePrime()Ljava/math/BigInteger;" ->
          call -> answerIf(call, BigIntegers.value(call.machine, call.object(0)).signum() > 0);
      case "toString()Ljava/lang/String;" -> DeferredCalls::whenSymbolic;
      default -> null;
    };
  }

  private static void answerIf(NativeCall call, boolean real) {
    if (real
        && call.object(call.method.name.equals("multiply") ? 1 : 0).type == call.method.owner) {
      HostCalls.forward(call);
    } else {
      call.proceed();
    }
  }
}
