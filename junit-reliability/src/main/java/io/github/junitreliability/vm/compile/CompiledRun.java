package io.github.junitreliability.vm.compile;

import io.github.junitreliability.vm.Concretely;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NotConcrete;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One machine's use of a {@link CompiledUnit}. The calls within a unit have no frames. When it has
 * to stop, each call leaves its registers here as the real stack unwinds, and frames are made.
 */
final class CompiledRun {
  /** The fuel that tells a caller to suspend too. */
  static final int UNWINDING = Integer.MIN_VALUE;

  private static final int MOST_FUEL = 1 << 30;

  private static final MethodHandle ESTABLISH = handle("establish");
  private static final MethodHandle NOTE = handle("note");

  /**
   * Called through fields, the rare cases are not inlined. The real JVM would otherwise spend most
   * of its time on compiling them, once for each place.
   */
  private final MethodHandle establishing = ESTABLISH;

  private final MethodHandle noting = NOTE;

  final Machine machine;
  final Heap heap;
  private final CompiledUnit unit;
  private final boolean[] established;

  /** The instructions that may still run, as of the last call or return. */
  int fuel;

  /** A frame of this depth may not call. */
  int deepest;

  /** The joins of the first frame at which the machine need not stop, by their bits. */
  long passable;

  /** Whether it ended by {@link NotConcrete}, which is slow. */
  boolean threw;

  /** The innermost first. */
  private final List<Suspended> calls = new ArrayList<>();

  private int suspended;
  private int fuelLeft;

  /** A call that has stopped at an instruction. */
  static final class Suspended {
    private int routine;
    private int pc;
    private long[] numbers = new long[0];
    private @Nullable Obj[] objects = new Obj[0];

    Suspended keep(int register, long number) {
      numbers[register] = number;
      return this;
    }

    Suspended keep(int register, @Nullable Obj object) {
      objects[register] = object;
      return this;
    }
  }

  CompiledRun(Machine machine, CompiledUnit unit) {
    this.machine = machine;
    this.heap = machine.heap;
    this.unit = unit;
    this.established = new boolean[unit.preconditions.size()];
  }

  void require(int precondition) throws Throwable {
    if (!established[precondition]) {
      establishing.invokeExact(this, precondition);
    }
  }

  private static MethodHandle handle(String name) {
    try {
      return MethodHandles.lookup().unreflect(RealCalls.named(CompiledRun.class, name));
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  void establish(int index) {
    CompiledUnit.Precondition precondition = unit.preconditions.get(index);
    boolean holds = precondition.holds().test(machine);
    established[index] = holds || precondition.askedOnce();
    Concretely.require(holds);
  }

  boolean passes(long join) {
    return (passable & join) != 0;
  }

  Suspended suspend(int routine, int pc, int ownFuel) throws Throwable {
    return (Suspended) noting.invokeExact(this, routine, pc, ownFuel);
  }

  Suspended note(int routine, int pc, int ownFuel) {
    Routine stopped = unit.routines.get(routine);
    fuelLeft = suspended == 0 ? ownFuel + stopped.prepaid[pc] : fuelLeft;
    fuel = UNWINDING;
    if (suspended == calls.size()) {
      calls.add(new Suspended());
    }
    Suspended call = calls.get(suspended++);
    int registers = stopped.method.code().registers;
    if (call.numbers.length < registers) {
      call.numbers = new long[registers];
      call.objects = new Obj[registers];
    }
    call.routine = routine;
    call.pc = pc;
    return call;
  }

  /** Runs the unit from the machine's top frame, and returns the number of instructions done. */
  int run(Frame frame) {
    int given = (int) Math.min(MOST_FUEL, machine.fuel);
    fuel = given;
    deepest = Math.min(machine.watchedDepth, Machine.MAX_FRAMES);
    passable = machine.stopsAtJoins ? frame.visited : -1;
    suspended = 0;
    threw = false;
    unit.entry.run(this, frame.depth, frame.bits, frame.refs);
    restore(calls.get(suspended - 1), frame);
    for (int i = suspended - 2; i >= 0; i--) {
      Suspended call = calls.get(i);
      restore(call, machine.push(unit.routines.get(call.routine).method));
    }
    machine.fuel -= given - fuelLeft;
    return given - fuelLeft;
  }

  private void restore(Suspended call, Frame frame) {
    Routine routine = unit.routines.get(call.routine);
    BitSet held = routine.held;
    for (int register = held.nextSetBit(0);
        register >= 0;
        register = held.nextSetBit(register + 1)) {
      byte kind = routine.kinds.before(call.pc, register);
      Frame.put(
          frame.bits,
          frame.refs,
          register,
          kind == RegisterKinds.NUMBER ? call.numbers[register] : 0,
          kind == RegisterKinds.OBJECT ? call.objects[register] : null);
      call.objects[register] = null;
    }
    frame.pc = call.pc;
  }

  /** Whether the last run ended where a unit compiled now might go on. */
  boolean missed() {
    Suspended innermost = calls.get(0);
    boolean isCall = CallCompiler.isCall(machine.top().instruction());
    return !(threw && isCall)
        && fuelLeft > 1
        && unit.routines.get(innermost.routine).unlinked.get(innermost.pc)
        && machine.top().depth < deepest;
  }
}
