package io.github.junitreliability.count;

import org.apache.commons.math3.fraction.BigFraction;

/**
 * What is known of a mass. The ends differ only when a counting budget ran out.
 *
 * @param lower the mass is at least this
 * @param upper the mass is at most this
 */
public record Bounds(BigFraction lower, BigFraction upper) {
  /** A mass that is known exactly. */
  public static Bounds exactly(BigFraction mass) {
    return new Bounds(mass, mass);
  }

  /** Whether the mass is known exactly. */
  public boolean isExact() {
    return lower.equals(upper);
  }
}
