package io.github.junitreliability.term;

import org.jspecify.annotations.Nullable;

/**
 * A 128-bit structural hash. Terms and machine states are equal when their digests are, which gives
 * interning's constant-time equality without a shared table, and an order that no race can change.
 */
public record Digest(long high, long low) implements Comparable<Digest> {
  @Override
  public int compareTo(Digest other) {
    return high != other.high ? Long.compare(high, other.high) : Long.compare(low, other.low);
  }

  // Written out, since a record's generated methods cost a bootstrap at start-up.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Digest that && high == that.high && low == that.low;
  }

  @Override
  public int hashCode() {
    return (int) low;
  }
}
