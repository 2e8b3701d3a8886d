package io.github.junitreliability.vm.exec;

import static org.objectweb.asm.Opcodes.*;

import io.github.junitreliability.vm.BytecodeExecutor;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Models;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.PathContext;
import io.github.junitreliability.vm.RetryInstruction;
import io.github.junitreliability.vm.Stop;
import io.github.junitreliability.vm.SymbolicArrays;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.compile.HotCode;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.threads.Monitors;
import org.jspecify.annotations.Nullable;

/**
 * The instruction loop. The concrete case of the commonest instructions is done here, and all else
 * by one handler for each family of instructions.
 */
public final class Interpreter implements BytecodeExecutor {
  static final Interpreter INSTANCE = new Interpreter();

  /** Loaded only once some code is hot. */
  private static final class Compiled {
    static final HotCode HOT_CODE = new HotCode(new InterpreterRules());

    private Compiled() {}
  }

  private Interpreter() {}

  /** A machine for one path, on a base heap in which the JDK has started. */
  public static Machine boot(Models models, PathContext context) {
    Initialisers.boot(models);
    return new Machine(INSTANCE, models, Heap.forPath(), context);
  }

  @Override
  public Frame open(Machine machine, VmMethod method) {
    return Calls.open(machine, method);
  }

  @Override
  public Frame enter(Machine machine, VmMethod method, @Nullable Object receiver) {
    return Calls.enter(machine, method, receiver);
  }

  @Override
  public void dispatch(NativeCall call) {
    Intrinsic intrinsic = Binding.of(call.machine.models, call.method).intrinsic();
    if (intrinsic == null) {
      call.proceed();
    } else {
      intrinsic.run(call);
    }
  }

  @Override
  public void initialise(Machine machine, VmClass type) {
    Initialisers.initialise(machine, type);
  }

  @Override
  public Stop run(Machine machine) {
    while (machine.stop == null) {
      Frame frame = machine.top();
      if (frame.pc == 0 && HotCode.visit(machine, frame.instruction(), false)) {
        Compiled.HOT_CODE.run(machine);
        frame = machine.top();
      }
      Insn insn = runConcrete(machine, frame);
      if (insn == null) {
        Compiled.HOT_CODE.run(machine);
        continue;
      }
      try {
        step(machine, frame, insn);
        machine.scheduling.finishInstruction();
      } catch (RetryInstruction e) {
        machine.scheduling.abandonInstruction();
      }
    }
    return machine.stop;
  }

  /** Runs until an instruction needs its handler, and returns that one; null at a hot loop. */
  private static @Nullable Insn runConcrete(Machine machine, Frame frame) {
    Insn[] code = frame.code.instructions;
    long[] bits = frame.bits;
    @Nullable Object[] refs = frame.refs;
    Heap heap = machine.heap;
    boolean alone = !machine.scheduling.watches(frame);
    boolean covers = frame.code.hasSites;
    long fuel = machine.fuel;
    int pc = frame.pc;
    Insn insn;
    boolean done;
    do {
      insn = code[pc++];
      fuel--;
      int op = insn.op;
      int a = insn.first;
      int b = insn.second;
      if (insn.immediate) {
        ConcreteInstructions.constant(bits, refs, b, insn.constant);
      }
      done = true;
      switch (op) {
        case Insn.MOVE -> ConcreteInstructions.move(bits, refs, insn.target, a);
        case Insn.CONSTANT -> ConcreteInstructions.constant(bits, refs, insn.target, insn.constant);
        case Insn.JOIN -> done = ConcreteInstructions.passes(machine, frame, insn.constant, fuel);
        case Insn.LOOP -> {
          done = ConcreteInstructions.passes(machine, frame, insn.constant, fuel);
          if (done && HotCode.visit(machine, code[pc], true)) {
            frame.pc = pc;
            machine.fuel = fuel;
            return null;
          }
        }
        case GOTO -> pc = insn.jump;
        case IINC -> done = ConcreteInstructions.increment(bits, refs, a, (int) insn.constant);
        case IFEQ,
            IFNE,
            IFLT,
            IFGE,
            IFGT,
            IFLE,
            IF_ICMPEQ,
            IF_ICMPNE,
            IF_ICMPLT,
            IF_ICMPGE,
            IF_ICMPGT,
            IF_ICMPLE -> {
          done = ConcreteInstructions.known(refs, a, b);
          if (done) {
            boolean taken = ConcreteInstructions.jumps(bits, op, a, b);
            pc = covers ? Branches.cover(machine, frame, pc - 1, taken) : taken ? insn.jump : pc;
          }
        }
        case IFNULL, IFNONNULL -> {
          boolean taken = (refs[a] == null) == (op == IFNULL);
          pc = covers ? Branches.cover(machine, frame, pc - 1, taken) : taken ? insn.jump : pc;
        }
        case GETFIELD ->
            done =
                alone
                    && insn.link instanceof VmField field
                    && ConcreteInstructions.getField(
                        bits, refs, heap, insn.target, a, field.slot());
        case PUTFIELD ->
            done =
                alone
                    && insn.link instanceof VmField field
                    && ConcreteInstructions.putField(bits, refs, heap, a, b, field.slot());
        case ARRAYLENGTH -> done = ConcreteInstructions.length(bits, refs, heap, insn.target, a);
        case IALOAD, LALOAD, FALOAD, DALOAD, AALOAD, BALOAD, CALOAD, SALOAD ->
            done = alone && ConcreteInstructions.getElement(bits, refs, heap, insn.target, a, b);
        case IASTORE, LASTORE, FASTORE, DASTORE, BASTORE, CASTORE, SASTORE ->
            done =
                alone
                    && ConcreteInstructions.putElement(
                        bits, refs, heap, op, a, b, insn.operands[2]);
        default ->
            done =
                ConcreteInstructions.isNumeric(op)
                    && ConcreteInstructions.numeric(bits, refs, op, insn.target, a, b);
      }
    } while (done);
    frame.pc = pc - 1;
    machine.fuel = fuel;
    return insn;
  }

  private static void step(Machine machine, Frame frame, Insn insn) {
    if (machine.keepsAliases && Aliases.step(machine, frame, insn)) {
      return;
    }
    switch (insn.op) {
      case INVOKEVIRTUAL, INVOKESPECIAL, INVOKESTATIC, INVOKEINTERFACE, INVOKEDYNAMIC ->
          Calls.invoke(machine, frame, insn);
      case RETURN -> Returns.normally(machine, frame, insn);
      case ATHROW -> Returns.abruptly(machine, machine.nonNull(frame.refs[insn.first]));
      case Insn.JOIN, Insn.LOOP -> {
        boolean first = (frame.visited & insn.constant) == 0 && machine.stopsAtJoins;
        machine.stop = first ? Stop.JOIN : Stop.PAUSED;
        frame.visited |= insn.constant;
      }
      case IFEQ,
          IFNE,
          IFLT,
          IFGE,
          IFGT,
          IFLE,
          IF_ICMPEQ,
          IF_ICMPNE,
          IF_ICMPLT,
          IF_ICMPGE,
          IF_ICMPGT,
          IF_ICMPLE,
          IF_ACMPEQ,
          IF_ACMPNE,
          LOOKUPSWITCH ->
          frame.pc = Branches.destination(machine, frame, insn);
      default -> {
        Object result = evaluate(machine, frame, insn);
        if (insn.target != Insn.NONE) {
          frame.set(insn.target, result);
        }
        frame.pc++;
      }
    }
  }

  private static @Nullable Object evaluate(Machine machine, Frame frame, Insn insn) {
    return switch (insn.op) {
      case GETSTATIC, PUTSTATIC, GETFIELD, PUTFIELD -> FieldAccess.execute(machine, frame, insn);
      case LDC, NEW, CHECKCAST, INSTANCEOF -> Instances.execute(machine, frame, insn);
      case NEWARRAY, ANEWARRAY, MULTIANEWARRAY -> ArrayAccess.create(machine, frame, insn);
      case ARRAYLENGTH -> SymbolicArrays.length(machine, machine.nonNull(frame.refs[insn.first]));
      case MONITORENTER, MONITOREXIT -> {
        Monitors.execute(machine, insn.op, machine.nonNull(frame.refs[insn.first]));
        yield null;
      }
      default ->
          insn.op < IADD
              ? ArrayAccess.execute(machine, frame, insn)
              : SymbolicNumbers.execute(machine, frame, insn);
    };
  }
}
