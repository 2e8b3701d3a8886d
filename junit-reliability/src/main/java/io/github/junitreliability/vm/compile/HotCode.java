package io.github.junitreliability.vm.compile;

import io.github.junitreliability.mechanism.Mechanism;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.RunObserver;
import io.github.junitreliability.vm.classes.Insn;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides when a loop or a method is compiled, compiled again, or left to the interpreter. */
public final class HotCode {
  /** A system property for tests: compile everything at its second visit, and never give up. */
  static final String EAGER = "io.github.junitreliability.compileEagerly";

  private static final boolean IS_EAGER = Boolean.getBoolean(EAGER);

  /** Only visits count that come after so many without a symbolic value. */
  private static final int STEADY = IS_EAGER ? 0 : 32;

  private static final int HOT_LOOP = IS_EAGER ? 2 : 8_000;
  private static final int HOT_METHOD = IS_EAGER ? 2 : 60_000;
  private static final int MISSES = IS_EAGER ? 3 : 100;
  private static final int MOST_GENERATIONS = 8;

  /** What starting a unit costs, and ending it by an exception, in interpreted instructions. */
  private static final int START = 20;

  private static final int THROW = 200;
  private static final int MOST_GAIN = 200_000;

  /** How many times as hot a place must get before a unit that did not pay is tried again. */
  private static final int PATIENCE = 50;

  private final Linker linker;

  /** What one machine has established, for as long as it has the same observer. */
  private record Runs(
      RunObserver observer, boolean allowed, Map<CompiledUnit, CompiledRun> byUnit) {}

  public HotCode(Linker linker) {
    this.linker = linker;
  }

  /**
   * Counts a visit to a method's or a loop body's first instruction; true if it is to be run here.
   */
  public static boolean visit(Machine machine, Insn first, boolean isLoop) {
    if (machine.concreteVisits < STEADY) {
      machine.concreteVisits++;
      return false;
    }
    if (first.visits < (isLoop ? HOT_LOOP : HOT_METHOD)) {
      first.visits++;
      return false;
    }
    return machine.threads.size() == 1 && !machine.keepsAliases;
  }

  /** Runs compiled code from the top frame's instruction, which is hot, as far as it goes. */
  public void run(Machine machine) {
    Frame frame = machine.top();
    Insn first = frame.instruction();
    Runs runs = runsOf(machine);
    if (!runs.allowed) {
      machine.concreteVisits = 0;
      return;
    }
    CompiledUnit unit = (CompiledUnit) first.compiled;
    if (unit == null || unit.models != machine.models || isOutdated(unit)) {
      unit = compile(machine, frame, unit);
      first.compiled = unit;
    }
    if (unit == null) {
      rest(first);
      return;
    }
    long gain = -START;
    if (unit.inputs.areIn(frame)) {
      CompiledRun run = runs.byUnit.computeIfAbsent(unit, each -> new CompiledRun(machine, each));
      gain += run.run(frame) - (run.threw ? THROW : 0);
      unit.misses += run.missed() ? 1 : 0;
    } else {
      unit.misses++;
    }
    unit.gain = Math.min(MOST_GAIN, unit.gain + gain);
    if (unit.gain < -MOST_GAIN && !IS_EAGER) {
      unit.gain = 0;
      rest(first);
    }
  }

  private static boolean isOutdated(CompiledUnit unit) {
    return unit.generation < MOST_GENERATIONS && unit.misses > MISSES << unit.generation;
  }

  private static void rest(Insn first) {
    first.visits = -PATIENCE * HOT_LOOP;
  }

  private @Nullable CompiledUnit compile(Machine machine, Frame frame, @Nullable CompiledUnit old) {

    CompiledUnit unit =
        new UnitCompiler(linker, machine)
            .compile(frame, old == null ? new BitSet() : old.inputs.symbolic());
    if (unit != null && old != null) {
      unit.generation = old.generation + 1;
    }
    return unit;
  }

  private static Runs runsOf(Machine machine) {
    // What a class initialiser may read depends on which of them are under way.
    if (machine.compiledRuns instanceof Runs known
        && known.observer == machine.observer
        && !machine.heap.extendsBase()) {
      return known;
    }
    Runs runs =
        new Runs(machine.observer, Mechanism.COMPILED_CODE.isOn(), new IdentityHashMap<>(2));
    machine.compiledRuns = runs;
    return runs;
  }
}
