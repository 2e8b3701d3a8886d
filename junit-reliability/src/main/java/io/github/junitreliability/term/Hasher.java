package io.github.junitreliability.term;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Builds a {@link Digest} from a sequence of values. */
public final class Hasher {
  private long high = 0x243F6A8885A308D3L;
  private long low = 0x13198A2E03707344L;

  /** Starts a digest; the tag keeps different kinds of thing apart. */
  public Hasher(int tag) {
    add(tag);
  }

  public Hasher add(long value) {
    return add(0, value);
  }

  /** Adds a value of one of a few kinds, at the cost of one value. */
  public Hasher add(int kind, long value) {
    high = mix(high ^ value) + low;
    low = mix(low + high + 0x9E3779B97F4A7C15L * (kind + 1));
    return this;
  }

  public Hasher add(Digest digest) {
    return add(digest.high()).add(digest.low());
  }

  public Hasher add(@Nullable BigInteger value) {
    if (value == null) {
      return add(-1);
    }
    int bits = value.bitLength();
    if (bits < Long.SIZE) {
      return add(1, value.longValue());
    }
    add(bits);
    ByteBuffer bytes = ByteBuffer.wrap(value.toByteArray());
    while (bytes.remaining() > Long.BYTES) {
      add(bytes.getLong());
    }
    return add(value.longValue());
  }

  public Hasher add(String text) {
    add(text.length());
    for (int i = 0; i < text.length(); i++) {
      add(text.charAt(i));
    }
    return this;
  }

  public Digest digest() {
    return new Digest(high, low);
  }

  /** The finaliser of SplitMix64: a bijection with full avalanche. */
  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
