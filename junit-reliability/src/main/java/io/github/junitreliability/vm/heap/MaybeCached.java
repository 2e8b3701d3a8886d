package io.github.junitreliability.vm.heap;

import io.github.junitreliability.term.Hasher;

/** Marks the box of a symbolic value, which on the real JVM may be one from the JDK's cache. */
public enum MaybeCached implements Fingerprintable {
  BOX,
  /** A box that stands for different ones on different paths, so that its identity is not known. */
  MERGED,
  /** A {@code BigDecimal} of a symbolic value, which may come from its cache too. */
  DECIMAL,
  /** An object that may be any other of the same value. */
  ANY_EQUAL;

  @Override
  public void addTo(Hasher hasher) {
    hasher.add(ordinal());
  }
}
