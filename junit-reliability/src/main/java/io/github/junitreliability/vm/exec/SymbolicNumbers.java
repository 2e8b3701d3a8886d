package io.github.junitreliability.vm.exec;

import static org.objectweb.asm.Opcodes.*;

import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Strings;
import java.math.BigInteger;

/** The numeric instructions on terms, exact to the bit. */
final class SymbolicNumbers {
  /** Past this many nodes it is cheaper to run each input by itself, if there are few. */
  private static final int UNWIELDY = 200;

  private static final int DEEPEST = 2000;

  /** What each node of a result costs, in instructions. */
  private static final int COST_OF_NODE = 3;

  private SymbolicNumbers() {}

  static Term execute(Machine machine, Frame frame, Insn insn) {
    Term a = machine.term(frame.get(insn.first));
    if (insn.op == IINC) {
      return a.plus(insn.constant).wrap(Integer.SIZE);
    }
    Term b = insn.operands.length == 1 ? a : machine.term(frame.get(insn.second));
    int op = insn.op;
    if (Numbers.divides(op) && machine.decide(b.eq(Term.ZERO))) {
      throw machine.raise(ArithmeticException.class, Strings.intern("/ by zero"));
    }
    if (a.isConstant() && b.isConstant()) {
      return Term.of(Numbers.apply(op, a.constant().longValue(), b.constant().longValue()));
    }
    Term result = apply(machine, op, a, b);
    machine.fuel -= (long) COST_OF_NODE * Math.min(result.bulk(), UNWIELDY);
    if (result.bulk() > UNWIELDY && machine.context.fixVariables(result)) {
      return machine.term(result);
    }
    if (result.height() > DEEPEST) {
      throw new Unmodelled(
          Undecided.TOO_MANY_VALUES,
          "computes a value through more than " + DEEPEST + " nested operations on its inputs");
    }
    return result;
  }

  private static Term apply(Machine machine, int op, Term a, Term b) {
    if (op <= DNEG) {
      int kind = (op - IADD) % 4;
      int operation = op - kind;
      return switch (kind) {
        case 0 -> integral(operation, a, b).wrap(Integer.SIZE);
        case 1 -> integral(operation, a, b).wrap(Long.SIZE);
        case 2 -> Call.of(Op.DOUBLE_TO_FLOAT, floating(operation, widen(a), widen(b)));
        default -> floating(operation, a, b);
      };
    }
    return switch (op) {
      case ISHL, ISHR, IUSHR -> shift(machine, op, a, b, Integer.SIZE);
      case LSHL, LSHR, LUSHR -> shift(machine, op - 1, a, b, Long.SIZE);
      case IAND, LAND -> Call.of(Op.AND, a, b);
      case IOR, LOR -> Call.of(Op.OR, a, b);
      case IXOR, LXOR -> Call.of(Op.XOR, a, b);
      case L2I -> a.wrap(Integer.SIZE);
      case I2B -> a.wrap(Byte.SIZE);
      case I2S -> a.wrap(Short.SIZE);
      case I2C -> a.unsigned(Character.SIZE);
      case I2F, L2F -> Call.of(Op.LONG_TO_FLOAT, a);
      case I2D, L2D -> Call.of(Op.LONG_TO_DOUBLE, a);
      case F2I -> Call.of(Op.DOUBLE_TO_INT, widen(a));
      case F2L -> Call.of(Op.DOUBLE_TO_LONG, widen(a));
      case F2D -> widen(a);
      case D2I -> Call.of(Op.DOUBLE_TO_INT, a);
      case D2L -> Call.of(Op.DOUBLE_TO_LONG, a);
      case D2F -> Call.of(Op.DOUBLE_TO_FLOAT, a);
      case LCMP -> a.compare(b);
      case FCMPL -> compare(Op.COMPARE_NAN_LOW, widen(a), widen(b));
      case FCMPG -> compare(Op.COMPARE_NAN_HIGH, widen(a), widen(b));
      case DCMPL -> compare(Op.COMPARE_NAN_LOW, a, b);
      default -> compare(Op.COMPARE_NAN_HIGH, a, b);
    };
  }

  /** Intervals cannot decide {@code a != a}, so that test for NaN becomes one against infinity. */
  private static Term compare(Op op, Term a, Term b) {
    if (!a.equals(b)) {
      return Call.of(op, a, b);
    }
    Term infinity = Term.of(Double.doubleToRawLongBits(Double.POSITIVE_INFINITY));
    Term notANumber = Term.of(Call.of(Op.COMPARE_NAN_HIGH, a, infinity).gt(Term.ZERO));
    return op == Op.COMPARE_NAN_LOW ? notANumber.negate() : notANumber;
  }

  private static Term integral(int operation, Term a, Term b) {
    return switch (operation) {
      case IADD -> Quotient.cancelled(a.plus(b));
      case ISUB -> Quotient.cancelled(a.minus(b));
      case IMUL -> a.times(b);
      case IDIV -> Call.of(Op.DIVIDE, a, b);
      case IREM -> Call.of(Op.REMAINDER, a, b);
      default -> a.negate();
    };
  }

  private static Term floating(int operation, Term a, Term b) {
    return switch (operation) {
      case IADD -> Call.of(Op.ADD, a, b);
      case ISUB -> Call.of(Op.SUBTRACT, a, b);
      case IMUL -> Call.of(Op.MULTIPLY, a, b);
      case IDIV -> Call.of(Op.FLOATING_DIVIDE, a, b);
      case IREM -> Call.of(Op.FLOATING_REMAINDER, a, b);
      default -> Call.of(Op.NEGATE, a);
    };
  }

  private static Term widen(Term floatBits) {
    return Call.of(Op.FLOAT_TO_DOUBLE, floatBits);
  }

  /** A distance has at most 64 values, so it is cheapest to fork over them. */
  private static Term shift(Machine machine, int op, Term value, Term distance, int width) {
    int places = (int) machine.concretise(Mod.of(distance, BigInteger.valueOf(width)));
    BigInteger factor = BigInteger.ONE.shiftLeft(places);
    Term shifted =
        op == ISHL
            ? value.times(factor)
            : Quotient.of(op == ISHR ? value : value.unsigned(width), factor);
    return shifted.wrap(width);
  }
}
