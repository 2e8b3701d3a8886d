package io.github.junitreliability.concrete.rewrite;

import io.github.junitreliability.result.SourceLine;

/** A place in rewritten code. Its probe passes the number that {@link Sites} gave it. */
public sealed interface Site {
  /**
   * An instruction that reads or writes a static field.
   *
   * @param owner the binary name of the class that the instruction names
   * @param escapeDepth how many references below the field's value the method only reads; whatever
   *     lies deeper may be handed to code that changes it
   */
  record StaticField(String owner, String name, int escapeDepth) implements Site {}

  /** An instruction that can throw, or an assertion, in a method of this descriptor. */
  record Line(SourceLine at, String descriptor) implements Site {}
}
