package io.github.junitreliability.vm.model.host;

import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.SymbolicArrays;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Converts between the program's BigIntegers and real ones. */
public final class BigIntegers {
  private BigIntegers() {}

  public static Obj magnitude(Machine machine, Obj number) {
    return SymbolicArrays.whole(machine, machine.nonNull(HostValues.field(machine, number, "mag")));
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

  static Obj make(Heap heap, BigInteger value) {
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
