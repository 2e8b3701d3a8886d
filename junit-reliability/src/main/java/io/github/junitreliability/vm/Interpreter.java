package io.github.junitreliability.vm;

import static org.objectweb.asm.Opcodes.*;

import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import org.jspecify.annotations.Nullable;

/**
 * The instruction loop. The concrete case of the commonest instructions is done here, and all else
 * by one handler for each family of instructions.
 */
final class Interpreter {
  private Interpreter() {}

  static Stop run(Machine machine) {
    while (machine.stop == null) {
      Frame frame = machine.top();
      Insn insn = runConcrete(machine, frame);
      try {
        step(machine, frame, insn);
        machine.turns.finishInstruction();
      } catch (Interruption e) {
        machine.turns.abandonInstruction();
      }
    }
    return machine.stop;
  }

  /** Runs until an instruction needs its handler, and returns that one. */
  private static Insn runConcrete(Machine machine, Frame frame) {
    Insn[] code = frame.code.instructions;
    long[] bits = frame.bits;
    @Nullable Object[] refs = frame.refs;
    Heap heap = machine.heap;
    boolean alone = !machine.turns.watches(frame);
    long fuel = machine.fuel;
    int pc = frame.pc;
    while (true) {
      Insn insn = code[pc++];
      fuel--;
      int a = insn.first;
      int b = insn.second;
      if (insn.immediate) {
        put(bits, refs, b, insn.constant);
      }
      switch (insn.op) {
        case Insn.MOVE -> {
          frame.copy(insn.target, frame, a);
          continue;
        }
        case Insn.CONSTANT -> {
          put(bits, refs, insn.target, insn.constant);
          continue;
        }
        case Insn.JOIN, Insn.LOOP -> {
          if (passes(machine, frame, insn, fuel)) {
            continue;
          }
        }
        case GOTO -> {
          pc = insn.jump;
          pc += code[pc].op == Insn.LOOP && passes(machine, frame, code[pc], fuel) ? 1 : 0;
          continue;
        }
        case IINC -> {
          if (refs[a] == null) {
            bits[a] = (int) (bits[a] + insn.constant);
            continue;
          }
        }
        case IFEQ, IFNE, IFLT, IFGE, IFGT, IFLE -> {
          if (refs[a] == null) {
            pc = Branches.holds(insn.op - IFEQ, bits[a], 0) ? insn.jump : pc;
            continue;
          }
        }
        case IF_ICMPEQ, IF_ICMPNE, IF_ICMPLT, IF_ICMPGE, IF_ICMPGT, IF_ICMPLE -> {
          if (refs[a] == null && refs[b] == null) {
            pc = Branches.holds(insn.op - IF_ICMPEQ, bits[a], bits[b]) ? insn.jump : pc;
            continue;
          }
        }
        case IFNULL, IFNONNULL -> {
          pc = (refs[a] == null) == (insn.op == IFNULL) ? insn.jump : pc;
          continue;
        }
        case GETFIELD -> {
          if (alone && insn.link instanceof VmField field && refs[a] instanceof Obj object) {
            if (load(heap.read(object), field.slot(), frame, insn.target)) {
              continue;
            }
          }
        }
        case PUTFIELD -> {
          if (alone && insn.link instanceof VmField field && refs[a] instanceof Obj object) {
            if (store(frame, b, heap.write(object), field.slot())) {
              continue;
            }
          }
        }
        case IALOAD, LALOAD, FALOAD, DALOAD, AALOAD, BALOAD, CALOAD, SALOAD -> {
          if (alone && refs[b] == null && refs[a] instanceof Obj array) {
            Obj contents = heap.read(array);
            long index = bits[b];
            if (index >= 0
                && index < contents.size()
                && load(contents, (int) index, frame, insn.target)) {
              continue;
            }
          }
        }
        case IASTORE, LASTORE, FASTORE, DASTORE, BASTORE, CASTORE, SASTORE -> {
          if (alone && refs[b] == null && refs[a] instanceof Obj array) {
            Obj contents = heap.write(array);
            long index = bits[b];
            int value = insn.operands[2];
            if (index >= 0
                && index < contents.bits.length
                && ArrayAccess.fits(insn.op, bits[value])
                && store(frame, value, contents, (int) index)) {
              continue;
            }
          }
        }
        case IADD -> {
          if (refs[a] == null && refs[b] == null) {
            put(bits, refs, insn.target, (int) (bits[a] + bits[b]));
            continue;
          }
        }
        case IDIV, IREM, LDIV, LREM -> {
          if (refs[a] == null && refs[b] == null && bits[b] != 0) {
            put(bits, refs, insn.target, Numbers.apply(insn.op, bits[a], bits[b]));
            continue;
          }
        }
        default -> {
          if (insn.op >= IADD && insn.op <= DCMPG && refs[a] == null && refs[b] == null) {
            put(bits, refs, insn.target, Numbers.apply(insn.op, bits[a], bits[b]));
            continue;
          }
        }
      }
      frame.pc = pc - 1;
      machine.fuel = fuel;
      return insn;
    }
  }

  private static boolean passes(Machine machine, Frame frame, Insn join, long fuel) {
    return fuel > 0 && ((frame.visited & join.constant) != 0 || !machine.stopsAtJoins);
  }

  private static void put(long[] bits, @Nullable Object[] refs, int register, long value) {
    bits[register] = value;
    if (refs[register] != null) {
      refs[register] = null;
    }
  }

  private static boolean load(Obj from, int slot, Frame frame, int register) {
    Object ref = slot < from.refs.length ? from.refs[slot] : null;
    if (ref != null && !(ref instanceof Obj) && !(ref instanceof Term)) {
      return false;
    }
    frame.bits[register] = slot < from.bits.length ? from.bits[slot] : 0;
    if (frame.refs[register] != ref) {
      frame.refs[register] = ref;
    }
    return true;
  }

  private static boolean store(Frame frame, int register, Obj to, int slot) {
    Object ref = frame.refs[register];
    if (slot < to.refs.length) {
      to.refs[slot] = ref;
    } else if (ref != null) {
      return false;
    }
    if (slot < to.bits.length) {
      to.bits[slot] = frame.bits[register];
    }
    return true;
  }

  private static void step(Machine machine, Frame frame, Insn insn) {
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
      case ARRAYLENGTH -> ArrayAccess.length(machine, machine.nonNull(frame.refs[insn.first]));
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
