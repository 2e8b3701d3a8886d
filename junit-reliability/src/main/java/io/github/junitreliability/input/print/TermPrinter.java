package io.github.junitreliability.input.print;

import io.github.junitreliability.input.scalar.PrimitiveRanges;
import io.github.junitreliability.input.scalar.SymbolicValue;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Grid;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Product;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Prints the comparisons and terms of a {@link ConditionPrinter}, close to how Java has them. */
final class TermPrinter {
  private static final Map<Op, String> INFIX =
      Map.of(
          Op.AND, " & ",
          Op.OR, " | ",
          Op.XOR, " ^ ",
          Op.DIVIDE, " / ",
          Op.REMAINDER, " % ",
          Op.ADD, " + ",
          Op.SUBTRACT, " - ",
          Op.MULTIPLY, " * ",
          Op.FLOATING_DIVIDE, " / ",
          Op.FLOATING_REMAINDER, " % ");

  private final Vocabulary vocabulary;
  private final Comparator<Var> order;
  private final ConditionPrinter out;

  TermPrinter(Vocabulary vocabulary, Comparator<Var> order, ConditionPrinter out) {
    this.vocabulary = vocabulary;
    this.order = order;
    this.out = out;
  }

  void range(Range range) {
    if (range.form().asAtom() instanceof Call call
        && (call.op() == Op.COMPARE_NAN_LOW || call.op() == Op.COMPARE_NAN_HIGH)) {
      floating(call.left(), false);
      out.append(relationOfSigns(range));
      floating(call.right(), false);
      return;
    }
    if (range.form().asAtom() instanceof Mod mod && isDivisibility(range, mod)) {
      idiom(new Idiom("%", List.of(mod.dividend(), Term.of(mod.modulus()))), false);
      out.append(range.high().signum() == 0 ? " == 0" : " != 0");
      return;
    }
    boolean flip = range.form().coefficient(positions(range.form()).get(0)).signum() < 0;
    Term form = flip ? range.form().negate() : range.form();
    BigInteger low = flip ? range.high().negate() : range.low();
    BigInteger high = flip ? range.low().negate() : range.high();
    if (low.equals(high)) {
      comparison(form, range.inside() ? " == " : " != ", low);
    } else if (low.equals(form.min())) {
      comparison(form, " <= ", high);
    } else if (high.equals(form.max())) {
      comparison(form, " >= ", low);
    } else {
      BigInteger offset = Casts.offset(form);
      out.append((range.inside() ? "" : "!(") + low.subtract(offset) + " <= ");
      sum(form.minus(Term.of(offset)));
      out.append(" <= " + high.subtract(offset) + (range.inside() ? "" : ")"));
    }
  }

  /** Whether it only compares a remainder with zero, where Java's % and floorMod agree. */
  private static boolean isDivisibility(Range range, Mod mod) {
    return mod.dividend().min().signum() < 0
        && !Casts.isCast(mod)
        && (range.high().signum() == 0
            || (range.hi() == null && range.low().equals(BigInteger.ONE)));
  }

  private static String relationOfSigns(Range range) {
    if (range.low().equals(range.high())) {
      return range.inside()
          ? List.of(" < ", " == ", " > ").get(range.low().intValue() + 1)
          : " != ";
    }
    return range.low().signum() < 0 ? " <= " : " >= ";
  }

  /** Prints {@code a - b <= -1} as {@code a < b}. */
  private void comparison(Term form, String relation, BigInteger bound) {
    Term left = Term.ZERO;
    for (int i = 0; i < form.size(); i++) {
      left = form.coefficient(i).signum() > 0 ? left.plus(form.summand(i)) : left;
    }
    Term right = left.minus(form).plus(Term.of(bound.subtract(Casts.offset(left))));
    int excess = relation.equals(" <= ") ? -1 : relation.equals(" >= ") ? 1 : 0;
    boolean strict =
        excess != 0
            && !right.isConstant()
            && right.constant().add(Casts.offset(right)).equals(BigInteger.valueOf(excess));
    sum(left.minus(Term.of(Casts.offset(left))));
    out.append(strict ? relation.replace("=", "") : relation);
    sum(strict ? right.plus(-excess) : right);
  }

  private List<Integer> positions(Term term) {
    return IntStream.range(0, term.size())
        .boxed()
        .sorted(Comparator.comparing(i -> Collections.min(term.atom(i).variables(), order), order))
        .toList();
  }

  private void sum(Term term) {
    boolean first = true;
    for (int i : positions(term)) {
      if (out.isFull()) {
        return;
      }
      BigInteger size = term.coefficient(i).abs();
      boolean unit = size.equals(BigInteger.ONE);
      out.append(sign(term.coefficient(i), first) + (unit ? "" : size + " * "));
      atom(term.atom(i), !unit);
      first = false;
    }
    BigInteger constant = term.constant().add(Casts.offset(term));
    if (first || constant.signum() != 0) {
      out.append(sign(constant, first) + constant.abs());
    }
  }

  private static String sign(BigInteger value, boolean first) {
    if (first) {
      return value.signum() < 0 ? "-" : "";
    }
    return value.signum() < 0 ? " - " : " + ";
  }

  /** Prints a term that is an operand of an operator. */
  private void operand(Term term) {
    Atom atom = term.plus(Term.of(Casts.offset(term))).asAtom();
    if (atom != null) {
      atom(atom, true);
    } else {
      bracketed(!term.isConstant(), () -> sum(term));
    }
  }

  private void bracketed(boolean needed, Runnable inner) {
    out.append(needed ? "(" : "");
    if (!out.isFull()) {
      inner.run();
    }
    out.append(needed ? ")" : "");
  }

  private void infix(boolean nested, Runnable left, String operator, Runnable right) {
    bracketed(
        nested,
        () -> {
          left.run();
          out.append(operator);
          right.run();
        });
  }

  private void atom(Atom atom, boolean nested) {
    if (atom instanceof Var variable) {
      out.append(vocabulary.domain(variable).codeExpression(variable.name()));
    } else if (atom instanceof Mod mod && Casts.isCast(mod)) {
      out.append("(" + Casts.type(mod) + ") ");
      operand(Casts.operand(mod));
    } else if (atom instanceof Mod mod) {
      division(mod.dividend(), mod.modulus(), true, nested);
    } else if (atom instanceof Quotient quotient) {
      division(quotient.dividend(), quotient.divisor(), false, nested);
    } else if (atom instanceof Product product) {
      infix(nested, () -> operand(product.left()), " * ", () -> operand(product.right()));
    } else if (atom instanceof Choice choice) {
      Idiom.of(choice)
          .ifPresentOrElse(idiom -> idiom(idiom, nested), () -> choice(choice, this::sum));
    } else if (atom instanceof Lookup lookup) {
      out.append("table[");
      sum(lookup.index());
      out.append("]");
    } else if (atom instanceof Call call && !isFloating(call.op().result())) {
      call(call, nested);
    } else {
      out.append("bits");
      bracketed(true, () -> floating(atom.term(), false));
    }
  }

  private void choice(Choice choice, Consumer<Term> branch) {
    out.append("(");
    out.condition(choice.condition(), "");
    out.append(" ? ");
    infix(
        false, () -> branch.accept(choice.then()), " : ", () -> branch.accept(choice.otherwise()));
    out.append(")");
  }

  private void idiom(Idiom idiom, boolean nested) {
    List<Term> operands = idiom.operands();
    if (idiom.name().length() == 1) {
      infix(
          nested,
          () -> operand(operands.get(0)),
          " " + idiom.name() + " ",
          () -> operand(operands.get(1)));
    } else if (operands.size() == 1) {
      out.append(idiom.name());
      bracketed(true, () -> sum(operands.get(0)));
    } else {
      out.append(idiom.name());
      infix(true, () -> sum(operands.get(0)), ", ", () -> sum(operands.get(1)));
    }
  }

  /**
   * Floor division is Java's division for operands that are not negative, and otherwise may be a
   * shift.
   */
  private void division(Term dividend, BigInteger by, boolean remainder, boolean nested) {
    if (dividend.min().signum() >= 0) {
      idiom(new Idiom(remainder ? "%" : "/", List.of(dividend, Term.of(by))), nested);
    } else if (by.bitCount() == 1) {
      Object right = remainder ? by.subtract(BigInteger.ONE) : by.getLowestSetBit();
      infix(true, () -> operand(dividend), remainder ? " & " : " >> ", () -> out.append(right));
    } else {
      idiom(new Idiom(remainder ? "floorMod" : "floorDiv", List.of(dividend, Term.of(by))), nested);
    }
  }

  private static boolean isFloating(Op.Sort sort) {
    return sort == Op.Sort.DOUBLE || sort == Op.Sort.FLOAT;
  }

  /** Prints a term that is the bits of a floating-point number as that number. */
  private void floating(Term bits, boolean nested) {
    Atom atom = bits.asAtom();
    if (bits.isConstant()) {
      double value = Double.longBitsToDouble(bits.constant().longValue());
      boolean single =
          (float) value == value
              && Float.toString((float) value).length() < Double.toString(value).length();
      out.append(single ? (float) value + "f" : String.valueOf(value));
    } else if (atom instanceof Call call && isFloating(call.op().result())) {
      call(call, nested);
    } else if (bits.variables().size() == 1 && isInput(bits, bits.variables().get(0))) {
      out.append(bits.variables().get(0).name());
    } else if (atom instanceof Choice choice) {
      choice(choice, branch -> floating(branch, false));
    } else {
      out.append("fromBits");
      bracketed(true, atom instanceof Grid grid ? () -> out.append(grid) : () -> sum(bits));
    }
  }

  private boolean isInput(Term bits, Var variable) {
    return vocabulary.domain(variable).symbolic(variable.term())
            instanceof SymbolicValue.Bits scalar
        && PrimitiveRanges.isFloating(scalar.type())
        && scalar.value().equals(bits);
  }

  private void call(Call call, boolean nested) {
    Op op = call.op();
    String operator = INFIX.get(op);
    String cast =
        switch (op) {
          case LONG_TO_DOUBLE -> "(double) ";
          case LONG_TO_FLOAT, DOUBLE_TO_FLOAT -> "(float) ";
          case DOUBLE_TO_LONG -> "(long) ";
          case DOUBLE_TO_INT -> "(int) ";
          case FLOAT_TO_DOUBLE -> "";
          case NEGATE -> "-";
          default -> null;
        };
    if (operator != null) {
      boolean loose = op == Op.AND || op == Op.OR || op == Op.XOR;
      infix(
          nested || loose,
          argument(op, call.left(), true),
          operator,
          argument(op, call.right(), true));
    } else if (cast != null) {
      out.append(cast);
      bracketed(false, argument(op, call.left(), nested || !cast.isEmpty()));
    } else {
      out.append(op == Op.BIT_COUNT ? "bitCount" : op.name().toLowerCase(Locale.ROOT));
      if (op.arity() == 1) {
        bracketed(true, argument(op, call.left(), false));
      } else {
        infix(true, argument(op, call.left(), false), ", ", argument(op, call.right(), false));
      }
    }
  }

  private Runnable argument(Op op, Term term, boolean nested) {
    if (isFloating(op.operands())) {
      return () -> floating(term, nested);
    }
    return nested ? () -> operand(term) : () -> sum(term);
  }
}
