package io.github.junitreliability.vm.heap;

import io.github.junitreliability.term.Term;

/**
 * What the interpreter keeps for an object besides its fields, as a real JVM does in native memory.
 * It is part of the state, so each kind says how two states are compared on it.
 */
public sealed interface Extra permits Extra.Attachment, Extra.SymbolicLength, Fingerprintable {
  /** Another object of the program, which is reachable through this one. */
  record Attachment(Obj object) implements Extra {}

  /** The length of an array, where it depends on the inputs. */
  record SymbolicLength(Term term) implements Extra {}
}
