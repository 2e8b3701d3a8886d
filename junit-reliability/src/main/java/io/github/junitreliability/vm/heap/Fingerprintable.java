package io.github.junitreliability.vm.heap;

import io.github.junitreliability.term.Hasher;

/**
 * A part of a machine's state that is no number, term or object: a lazy value, an alias or an
 * extra.
 */
public non-sealed interface Fingerprintable extends Extra {
  /**
   * Adds all that tells this from other instances of its class; the caller adds the class. States
   * with equal digests are merged, so two values that the program could tell apart must add
   * different sequences, neither of which begins the other. Names, {@code toString()} and {@code
   * hashCode()} do not ensure that.
   */
  void addTo(Hasher hasher);
}
