package io.github.junitreliability.count.bdd;

import static io.github.junitreliability.count.bdd.Circuit.FALSE;
import static io.github.junitreliability.count.bdd.Circuit.TRUE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/**
 * An integer in two's complement, as wires from the lowest bit up. The last wire is the sign and
 * repeats forever. Arithmetic widens its result, and so never overflows.
 */
final class BitVector {
  /**
   * The most bits of a factor or a divisor: a diagram must remember all of a carry or remainder.
   */
  static final int MAX_SMALL_BITS = 12;

  private final Circuit circuit;
  private final int[] wires;

  /** The result of dividing and rounding down. */
  record Division(BitVector quotient, BitVector remainder) {}

  BitVector(Circuit circuit, int width, IntUnaryOperator wireOfBit) {
    int[] all = new int[width];
    for (int i = 0; i < width; i++) {
      all[i] = wireOfBit.applyAsInt(i);
    }
    int needed = width;
    while (needed > 1 && all[needed - 1] == all[needed - 2]) {
      needed--;
    }
    this.circuit = circuit;
    wires = Arrays.copyOf(all, needed);
  }

  static BitVector of(Circuit circuit, BigInteger value) {
    return new BitVector(circuit, value.bitLength() + 1, i -> value.testBit(i) ? TRUE : FALSE);
  }

  /** 1 if the wire holds, else 0. */
  static BitVector ofWire(Circuit circuit, int wire) {
    return new BitVector(circuit, 2, i -> i == 0 ? wire : FALSE);
  }

  int width() {
    return wires.length;
  }

  int bit(int index) {
    return index < 0 ? FALSE : wires[Math.min(index, wires.length - 1)];
  }

  int sign() {
    return wires[wires.length - 1];
  }

  /** The same value on fewer wires, given its range. */
  BitVector within(BigInteger min, BigInteger max) {
    int bits = Math.max(min.bitLength(), max.bitLength());
    return min.signum() >= 0 ? lowBits(bits) : new BitVector(circuit, bits + 1, this::bit);
  }

  BitVector lowBits(int count) {
    return new BitVector(circuit, count + 1, i -> i < count ? bit(i) : FALSE);
  }

  /** Multiplies by a power of two; a negative power rounds down. */
  BitVector shift(int power) {
    return new BitVector(circuit, Math.max(1, width() + power), i -> bit(i - power));
  }

  BitVector bitwise(BitVector other, IntBinaryOperator gate) {
    return new BitVector(
        circuit, Math.max(width(), other.width()), i -> gate.applyAsInt(bit(i), other.bit(i)));
  }

  /** This where the wire holds, else the other. */
  BitVector when(int test, BitVector otherwise) {
    return bitwise(otherwise, (a, b) -> circuit.choose(test, a, b));
  }

  BitVector plus(BitVector other) {
    return add(other, FALSE);
  }

  BitVector minus(BitVector other) {
    return add(other, TRUE);
  }

  BitVector negate() {
    return ofWire(circuit, FALSE).minus(this);
  }

  private BitVector add(BitVector other, int subtract) {
    int[] sum = new int[Math.max(width(), other.width()) + 1];
    int carry = subtract;
    for (int i = 0; i < sum.length; i++) {
      int differ = circuit.xor(bit(i), other.bit(i) ^ subtract);
      sum[i] = circuit.xor(differ, carry);
      carry = circuit.choose(differ, carry, bit(i));
    }
    return new BitVector(circuit, sum.length, i -> sum[i]);
  }

  /** {@code this + factor * other}, with as few additions as signed digits allow. */
  BitVector plusMultiple(BigInteger factor, BitVector other) {
    BitVector sum = this;
    BigInteger rest = factor;
    while (rest.signum() != 0) {
      int power = rest.getLowestSetBit();
      BigInteger digit = BigInteger.ONE.shiftLeft(power);
      boolean subtract = rest.testBit(power + 1);
      sum = subtract ? sum.minus(other.shift(power)) : sum.plus(other.shift(power));
      rest = subtract ? rest.add(digit) : rest.subtract(digit);
    }
    return sum;
  }

  BitVector times(BigInteger factor) {
    return ofWire(circuit, FALSE).plusMultiple(factor, this);
  }

  BitVector times(BitVector other) {
    BitVector zero = ofWire(circuit, FALSE);
    BitVector product = zero.minus(shift(other.width() - 1).when(other.sign(), zero));
    for (int i = 0; i < other.width() - 1; i++) {
      product = product.plus(shift(i).when(other.bit(i), zero));
    }
    return product;
  }

  /** Long division by a positive constant. */
  Division divide(BigInteger divisor) {
    int bits = divisor.bitLength();
    if (divisor.bitCount() == 1) {
      return new Division(shift(1 - bits), lowBits(bits - 1));
    }
    int[] quotient = new int[width()];
    quotient[width() - 1] = sign();
    // The endless ones of a negative sign are -1, whose remainder is the highest.
    BitVector remainder =
        of(circuit, divisor.subtract(BigInteger.ONE)).when(sign(), ofWire(circuit, FALSE));
    for (int i = width() - 2; i >= 0; i--) {
      BitVector doubled = remainder.shift(1).bitwise(ofWire(circuit, bit(i)), circuit::or);
      BitVector reduced = doubled.minus(of(circuit, divisor));
      quotient[i] = Circuit.not(reduced.sign());
      remainder = reduced.when(quotient[i], doubled).lowBits(bits);
    }
    return new Division(new BitVector(circuit, width(), i -> quotient[i]), remainder);
  }

  /** The ones among the lowest 64 bits. */
  BitVector bitCount() {
    BitVector count = ofWire(circuit, FALSE);
    for (int i = 0; i < Long.SIZE; i++) {
      count =
          count
              .plus(ofWire(circuit, bit(i)))
              .lowBits(Integer.SIZE - Integer.numberOfLeadingZeros(i + 1));
    }
    return count;
  }

  int lessThan(BitVector other) {
    return minus(other).sign();
  }

  int equalTo(BitVector other) {
    int equal = TRUE;
    for (int i = 0; i < Math.max(width(), other.width()); i++) {
      equal = circuit.and(equal, Circuit.not(circuit.xor(bit(i), other.bit(i))));
    }
    return equal;
  }

  /** The nearest integer with so many significant bits; of two, the even one. */
  BitVector round(int precision) {
    int[] dropped = new int[width() + 1];
    for (int i = width() - 1; i >= 0; i--) {
      dropped[i] = circuit.or(dropped[i + 1], circuit.xor(bit(i + precision), sign()));
    }
    int up = FALSE;
    int sticky = FALSE;
    for (int i = 0; i < width(); i++) {
      int highestDropped = circuit.and(dropped[i], Circuit.not(dropped[i + 1]));
      int roundsUp = circuit.and(bit(i), circuit.or(sticky, bit(i + 1)));
      up = circuit.choose(highestDropped, roundsUp, up);
      sticky = circuit.or(sticky, bit(i));
    }
    int carry = up;
    return new BitVector(circuit, width(), i -> circuit.choose(dropped[i], carry, bit(i)))
        .plus(ofWire(circuit, up));
  }
}
