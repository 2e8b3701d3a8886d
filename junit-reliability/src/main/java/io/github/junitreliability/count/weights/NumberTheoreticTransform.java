package io.github.junitreliability.count.weights;

import java.math.BigInteger;

/**
 * Exact convolution of tables of natural numbers by the number-theoretic transform. Numbers are cut
 * into limbs so short that no sum of their products reaches the prime; each limb position is
 * transformed by itself, and carries are resolved at the end.
 */
public final class NumberTheoreticTransform {
  /** 29 * 2^57 + 1, of which 3 is a primitive root. */
  private static final long PRIME = 4179340454199820289L;

  private static final int SAFE_BITS = 61;

  /** The inverse of the prime modulo 2^64, for Montgomery's multiplication. */
  private static final long PRIME_INVERSE = 2 - PRIME;

  private final BigInteger[] left;
  private final BigInteger[] right;
  private final int length;
  private final int size;
  private final int limbBits;
  private final int leftLimbs;
  private final int rightLimbs;

  public NumberTheoreticTransform(BigInteger[] left, BigInteger[] right) {
    this.left = left;
    this.right = right;
    length = left.length + right.length - 1;
    size = Math.max(2, Integer.highestOneBit(2 * length - 1));
    int leftBits = widest(left);
    int rightBits = widest(right);
    long products = (long) Math.min(left.length, right.length) * Math.min(leftBits, rightBits);
    limbBits = (SAFE_BITS - (Long.SIZE - Long.numberOfLeadingZeros(products))) / 2;
    leftLimbs = (leftBits + limbBits - 1) / limbBits;
    rightLimbs = (rightBits + limbBits - 1) / limbBits;
  }

  /** The cost of {@link #convolve}, in steps of a budget. */
  public long steps() {
    long butterflies = (long) (leftLimbs + rightLimbs) * Integer.numberOfTrailingZeros(size);
    return size * (butterflies + (long) leftLimbs * rightLimbs) / 12 + 4L * length;
  }

  public BigInteger[] convolve() {
    BigInteger prime = BigInteger.valueOf(PRIME);
    BigInteger root = BigInteger.valueOf(3).modPow(BigInteger.valueOf((PRIME - 1) / size), prime);
    long[] forward = twiddles(root);
    long[] backward = twiddles(root.modInverse(prime));
    long[][] a = limbs(left, leftLimbs, forward);
    long[][] b = limbs(right, rightLimbs, forward);
    // Undoes both the factor that the transforms add and the one that the products take away.
    long scale = montgomery(BigInteger.valueOf(size).modInverse(prime).shiftLeft(Long.SIZE));
    long[][] product = new long[leftLimbs + rightLimbs - 1][size];
    for (int k = 0; k < product.length; k++) {
      for (int i = Math.max(0, k - rightLimbs + 1); i <= Math.min(k, leftLimbs - 1); i++) {
        addProducts(product[k], a[i], b[k - i]);
      }
      invert(product[k], backward);
    }
    BigInteger[] result = new BigInteger[length];
    for (int i = 0; i < length; i++) {
      result[i] = join(product, i, scale);
    }
    return result;
  }

  private static int widest(BigInteger[] numbers) {
    int bits = 1;
    for (BigInteger number : numbers) {
      bits = Math.max(bits, number.bitLength());
    }
    return bits;
  }

  private long[][] limbs(BigInteger[] numbers, int count, long[] twiddles) {
    long[][] limbs = new long[count][size];
    for (int i = 0; i < numbers.length; i++) {
      byte[] bytes = numbers[i].toByteArray();
      int next = bytes.length;
      long pending = 0;
      int pendingBits = 0;
      for (int k = 0; k < count; k++) {
        for (; pendingBits < limbBits && next > 0; pendingBits += Byte.SIZE) {
          pending |= (bytes[--next] & 0xffL) << pendingBits;
        }
        limbs[k][i] = pending & ((1L << limbBits) - 1);
        pending >>>= limbBits;
        pendingBits -= limbBits;
      }
    }
    for (long[] limb : limbs) {
      transform(limb, twiddles);
    }
    return limbs;
  }

  private BigInteger join(long[][] limbs, int index, long scale) {
    int count = limbs.length + Long.SIZE / limbBits + 2;
    byte[] bytes = new byte[count * limbBits / Byte.SIZE];
    int next = bytes.length;
    long carry = 0;
    long pending = 0;
    int pendingBits = 0;
    for (int k = 0; k < count; k++) {
      carry += k < limbs.length ? multiply(limbs[k][index], scale) : 0;
      pending |= (carry & ((1L << limbBits) - 1)) << pendingBits;
      carry >>>= limbBits;
      for (pendingBits += limbBits; pendingBits >= Byte.SIZE; pendingBits -= Byte.SIZE) {
        bytes[--next] = (byte) pending;
        pending >>>= Byte.SIZE;
      }
    }
    return new BigInteger(1, bytes);
  }

  /** At {@code half + j}, the j-th power of the root of order {@code 2 * half}. */
  private long[] twiddles(BigInteger root) {
    long[] table = new long[size];
    long step = montgomery(root);
    table[size / 2] = montgomery(BigInteger.ONE);
    for (int i = size / 2 + 1; i < size; i++) {
      table[i] = multiply(table[i - 1], step);
    }
    for (int i = size / 2 - 1; i > 0; i--) {
      table[i] = table[2 * i];
    }
    return table;
  }

  /** Gentleman-Sande; leaves the result in bit-reversed order. */
  private static void transform(long[] a, long[] twiddles) {
    for (int half = a.length / 2; half > 0; half /= 2) {
      for (int start = 0; start < a.length; start += 2 * half) {
        for (int j = 0; j < half; j++) {
          long x = a[start + j];
          long y = a[start + j + half];
          a[start + j] = lift(x + y - PRIME);
          a[start + j + half] = multiply(lift(x - y), twiddles[half + j]);
        }
      }
    }
  }

  /** Cooley-Tukey; takes its input in bit-reversed order. */
  private static void invert(long[] a, long[] twiddles) {
    for (int half = 1; half < a.length; half *= 2) {
      for (int start = 0; start < a.length; start += 2 * half) {
        for (int j = 0; j < half; j++) {
          long x = a[start + j];
          long y = multiply(a[start + j + half], twiddles[half + j]);
          a[start + j] = lift(x + y - PRIME);
          a[start + j + half] = lift(x - y);
        }
      }
    }
  }

  private static void addProducts(long[] sum, long[] a, long[] b) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = lift(sum[i] + multiply(a[i], b[i]) - PRIME);
    }
  }

  private static long montgomery(BigInteger value) {
    return value.shiftLeft(Long.SIZE).mod(BigInteger.valueOf(PRIME)).longValue();
  }

  /** The product divided by 2^64, modulo the prime. */
  private static long multiply(long a, long b) {
    return lift(Math.multiplyHigh(a, b) - Math.multiplyHigh(a * b * PRIME_INVERSE, PRIME));
  }

  private static long lift(long residue) {
    return residue + ((residue >> 63) & PRIME);
  }
}
