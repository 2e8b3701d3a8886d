package io.github.junitreliability.vm.compile;

import io.github.junitreliability.vm.classes.VmMethod;
import java.util.BitSet;

/**
 * The part of one method that a {@link CompiledUnit} has, and how to give the interpreter a frame
 * for it.
 */
final class Routine {
  final VmMethod method;
  final RegisterKinds kinds;

  /** The instructions that are compiled. */
  final BitSet reached = new BitSet();

  /** Those of them that are left to the interpreter, but might not be if compiled again. */
  final BitSet unlinked = new BitSet();

  /** The registers that are kept in variables of the real JVM, and not in a frame. */
  final BitSet held = new BitSet();

  /** For each instruction, how many from it on were counted in advance at its block's start. */
  final int[] prepaid;

  Routine(VmMethod method, RegisterKinds kinds) {
    this.method = method;
    this.kinds = kinds;
    this.prepaid = new int[method.code().instructions.length];
  }
}
