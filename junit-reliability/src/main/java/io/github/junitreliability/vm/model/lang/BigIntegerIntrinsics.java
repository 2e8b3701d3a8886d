package io.github.junitreliability.vm.model.lang;

import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.exec.ArrayAccess;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.model.HostCalls;
import io.github.junitreliability.vm.model.HostValues;
import io.github.junitreliability.vm.model.text.DeferredCalls;
import io.github.junitreliability.vm.model.text.ReachableValues;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The methods of BigInteger that the real JVM answers: long products, and tests for primes. */
public final class BigIntegerIntrinsics {
  /** From this many ints on, interpreting a product takes too long. */
  private static final int LONG = 16;

  /** From this certainty on, the test's use of randomness is taken to have no effect. */
  private static final int CERTAIN = 10;

  private BigIntegerIntrinsics() {}

  public static @Nullable Intrinsic find(VmMethod method) {
    return switch (method.signature) {
      case "multiply(Ljava/math/BigInteger;)Ljava/math/BigInteger;" ->
          call ->
              answerIf(
                  call,
                  magnitude(call.machine, call.object(0)).size() >= LONG
                      && !ReachableValues.of(call, 0).symbolic());
      case "isProbablePrime(I)Z" -> call -> answerIf(call, call.bits(1) >= CERTAIN);
      case "nextProbablePrime()Ljava/math/BigInteger;" ->
          call -> answerIf(call, value(call.machine, call.object(0)).signum() > 0);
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

  private static Obj magnitude(Machine machine, Obj number) {
    return ArrayAccess.whole(machine, machine.nonNull(HostValues.field(machine, number, "mag")));
  }

  /** The real number; forks over it if it is symbolic. */
  public static BigInteger value(Machine machine, Obj number) {
    Obj ints = magnitude(machine, number);
    ByteBuffer bytes = ByteBuffer.allocate(ints.size() * Integer.BYTES);
    for (int i = 0; i < ints.size(); i++) {
      bytes.putInt((int) machine.concretise(ints.get(i)));
    }
    return new BigInteger(
        (int) machine.concretise(HostValues.field(machine, number, "signum")), bytes.array());
  }

  public static Obj make(Heap heap, BigInteger value) {
    byte[] bytes = value.abs().toByteArray();
    int length = (value.abs().bitLength() + Integer.SIZE - 1) / Integer.SIZE;
    int kept = Math.min(bytes.length, length * Integer.BYTES);
    ByteBuffer padded =
        ByteBuffer.allocate(length * Integer.BYTES)
            .put(length * Integer.BYTES - kept, bytes, bytes.length - kept, kept);
    Obj ints = heap.allocateArray(VmClass.of(int[].class), length);
    Arrays.setAll(ints.bits, i -> padded.getInt(i * Integer.BYTES));
    Obj number = heap.allocate(VmClass.of(BigInteger.class));
    number.set(number.type.field("mag").slot(), ints);
    number.set(number.type.field("signum").slot(), (long) value.signum());
    return number;
  }
}
