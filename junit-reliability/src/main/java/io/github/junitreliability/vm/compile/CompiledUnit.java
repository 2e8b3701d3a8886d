package io.github.junitreliability.vm.compile;

import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Models;
import io.github.junitreliability.vm.heap.Obj;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A hot loop or method with the methods that it calls, as one class of the real JVM. */
final class CompiledUnit {
  /** What the class implements. It always ends by {@linkplain CompiledRun#suspend suspending}. */
  interface Entry {
    void run(CompiledRun run, int depth, long[] bits, @Nullable Object[] refs);
  }

  /**
   * Something that compiled code asks, or tells the observer, just once for each machine.
   *
   * @param askedOnce whether the interpreter brings it about if it does not hold
   */
  record Precondition(Predicate<Machine> holds, boolean askedOnce) {}

  /**
   * The registers of the running frame that the code needs at its start.
   *
   * @param symbolic those that were not concrete when it was compiled, and that it leaves alone
   */
  record Inputs(int[] numbers, int[] objects, BitSet symbolic) {
    boolean areIn(Frame frame) {
      for (int register : numbers) {
        if (!isConcrete(frame, register, RegisterKinds.NUMBER)) {
          return false;
        }
      }
      for (int register : objects) {
        if (!isConcrete(frame, register, RegisterKinds.OBJECT)) {
          return false;
        }
      }
      return true;
    }

    static boolean isConcrete(Frame frame, int register, byte kind) {
      Object value = frame.refs[register];
      return kind == RegisterKinds.NUMBER
          ? value == null
          : kind == RegisterKinds.OBJECT
              && (value instanceof Obj || (value == null && frame.bits[register] == 0));
    }
  }

  final Models models;
  final Entry entry;
  final Inputs inputs;

  /** The first is the one that it starts in. */
  final List<Routine> routines;

  final List<Precondition> preconditions;

  /** How many units were compiled for the same place before. Workers may race on these counts. */
  int generation;

  /** How often it has ended at something that a new unit might not. */
  int misses;

  /** The instructions that it has saved, less what starting and ending it has cost. */
  long gain;

  CompiledUnit(
      Models models,
      Entry entry,
      Inputs inputs,
      List<Routine> routines,
      List<Precondition> preconditions) {
    this.models = models;
    this.entry = entry;
    this.inputs = inputs;
    this.routines = routines;
    this.preconditions = preconditions;
  }
}
