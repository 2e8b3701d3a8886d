package io.github.junitreliability.input.scenario;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.scalar.Literals;
import io.github.junitreliability.input.scalar.OrderedType;
import io.github.junitreliability.input.scalar.RealDomain;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.scalar.SteppedDomain;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Term;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.BinaryOperator;

/**
 * An exact symbolic number in a scenario: {@code numerator / denominator}.
 *
 * @param whole whether Java would type it as integral, so that division truncates
 * @param defined the condition that it reads no missing element and does not divide by zero
 * @param timed whether it is the seconds of a date, a time or a duration
 */
record RationalExpression(
    Term numerator, BigInteger denominator, boolean whole, Cond defined, boolean timed) {
  private static final int MOST_BITS = 4096;

  RationalExpression {
    if (numerator.min().abs().max(numerator.max()).max(denominator).bitLength() > MOST_BITS) {
      throw new ConfigurationException(
          "a number has over " + MOST_BITS + " bits. Simplify the condition.");
    }
  }

  static RationalExpression of(Term value) {
    return new RationalExpression(value, BigInteger.ONE, true, Cond.TRUE, false);
  }

  static RationalExpression of(BigDecimal value, boolean whole) {
    BigFraction fraction = Decimals.fraction(value);
    return new RationalExpression(
        Term.of(fraction.getNumerator()), fraction.getDenominator(), whole, Cond.TRUE, false);
  }

  RationalExpression asTime(boolean seconds) {
    return new RationalExpression(numerator, denominator, whole, defined, seconds);
  }

  /** A scalar's numeric value: a decimal for a float or double, the ordinal for an enum. */
  static RationalExpression of(ScalarType leaf, Term code) {
    if (leaf.domain() instanceof RealDomain) {
      throw new ConfigurationException(
          leaf.variable().name()
              + " is a real number, which can be compared only with a constant or its like. Give it a step, or use a predicate.");
    }
    if (leaf.domain() instanceof SteppedDomain points) {
      boolean whole = points.kind() == OrderedType.INTEGER || points.kind() == OrderedType.MONTH;
      return of(points.scale().origin(), whole)
          .apply('+', of(points.scale().step(), whole).apply('*', of(code)))
          .asTime(points.scale().timed());
    }
    if (leaf.domain() instanceof ScalarDomain.Points grid) {
      return of(grid.from(), false).apply('+', of(grid.step(), false).apply('*', of(code)));
    }
    if (!(leaf.domain() instanceof ScalarDomain.Listed listed)) {
      return of(code);
    }
    List<Object> values = listed.values();
    if (listed.type().isEnum()) {
      return of(
          Lookup.of(
              code, values.stream().mapToLong(value -> ((Enum<?>) value).ordinal()).toArray()));
    }
    RationalExpression sum = of(Term.ZERO);
    OrderedType kind = OrderedType.of(listed.type()).orElse(null);
    if (kind != null) {
      for (int i = 0; i < values.size(); i++) {
        sum =
            sum.apply(
                '+',
                of(kind.parse(values.get(i).toString()).orElseThrow(), kind == OrderedType.INTEGER)
                    .apply('*', of(Term.of(code.eq(Term.of(i))))));
      }
      return sum.asTime(kind.isTime());
    }
    for (int i = 0; i < values.size(); i++) {
      if (!(values.get(i) instanceof Number number) || !Double.isFinite(number.doubleValue())) {
        throw new ConfigurationException(
            "%s can be %s, which is no finite number. Use a predicate, or a table of weights."
                .formatted(leaf.variable().name(), Literals.of(values.get(i))));
      }
      BigDecimal typed =
          number instanceof Float single
              ? Decimals.shortestFloat(single)
              : Decimals.shortest(number.doubleValue());
      sum = sum.apply('+', of(typed, false).apply('*', of(Term.of(code.eq(Term.of(i))))));
    }
    return sum;
  }

  RationalExpression onlyIf(Cond condition) {
    return new RationalExpression(numerator, denominator, whole, defined.and(condition), timed);
  }

  /** This where the condition holds, else the other. It is defined where both are. */
  RationalExpression orElse(Cond condition, RationalExpression other) {
    return join(other, (a, b) -> Choice.of(condition, a, b));
  }

  Cond compare(String operator, RationalExpression other) {
    RationalExpression difference = apply('-', other);
    Term sign = difference.numerator;
    return difference.defined.and(
        switch (operator) {
          case "==" -> sign.eq(Term.ZERO);
          case "!=" -> sign.ne(Term.ZERO);
          case "<" -> sign.lt(Term.ZERO);
          case "<=" -> sign.le(Term.ZERO);
          case ">" -> sign.gt(Term.ZERO);
          default -> sign.ge(Term.ZERO);
        });
  }

  RationalExpression apply(char operator, RationalExpression other) {
    return switch (operator) {
      case '+' -> join(other, Term::plus);
      case '-' -> join(other, Term::minus);
      case '*' ->
          result(other, numerator.times(other.numerator), denominator.multiply(other.denominator));
      case '/' ->
          whole && other.whole
              ? join(other, RationalExpression::quotient).nonZero(other)
              : ratio(other);
      case '%' -> join(other, RationalExpression::remainder).nonZero(other);
      default -> bitwise(operator, other);
    };
  }

  /** Applies an operation to the numerators over a common denominator. */
  private RationalExpression join(RationalExpression other, BinaryOperator<Term> operation) {
    if (timed != other.timed && !(timed ? other : this).numerator.equals(Term.ZERO)) {
      throw new ConfigurationException(
          "a time and a plain number do not go together. Write the number as a time, like P30D, PT5S or 2025-01-31.");
    }
    BigInteger common = denominator.gcd(other.denominator);
    BigInteger mine = other.denominator.divide(common);
    Term joined =
        operation.apply(numerator.times(mine), other.numerator.times(denominator.divide(common)));
    return result(other, joined, denominator.multiply(mine));
  }

  private RationalExpression result(RationalExpression other, Term top, BigInteger bottom) {
    return new RationalExpression(
        top, bottom, whole && other.whole, defined.and(other.defined), timed || other.timed);
  }

  private RationalExpression nonZero(RationalExpression divisor) {
    return onlyIf(divisor.numerator.ne(Term.ZERO));
  }

  private RationalExpression ratio(RationalExpression divisor) {
    if (!divisor.numerator.isConstant() || divisor.numerator.constant().signum() == 0) {
      throw new ConfigurationException(
          "a decimal can be divided only by a constant other than 0. Multiply both sides instead.");
    }
    BigInteger by = divisor.numerator.constant();
    BigInteger factor = by.signum() < 0 ? divisor.denominator.negate() : divisor.denominator;
    return result(divisor, numerator.times(factor), denominator.multiply(by.abs()))
        .asTime(timed && !divisor.timed);
  }

  private static Term quotient(Term dividend, Term divisor) {
    return divisor.isConstant() && divisor.constant().signum() != 0
        ? dividend.divide(divisor.constant())
        : call(Op.DIVIDE, dividend, divisor);
  }

  private static Term remainder(Term dividend, Term divisor) {
    return divisor.isConstant() && divisor.constant().signum() != 0
        ? dividend.remainder(divisor.constant())
        : call(Op.REMAINDER, dividend, divisor);
  }

  private RationalExpression bitwise(char operator, RationalExpression other) {
    if (!whole || !other.whole) {
      throw new ConfigurationException(operator + " needs whole numbers, or two conditions.");
    }
    Op op = operator == '&' ? Op.AND : operator == '|' ? Op.OR : Op.XOR;
    return join(other, (a, b) -> call(op, a, b));
  }

  private static Term call(Op op, Term left, Term right) {
    if (!left.within(Long.MIN_VALUE, Long.MAX_VALUE)
        || !right.within(Long.MIN_VALUE, Long.MAX_VALUE)) {
      throw new ConfigurationException(
          "an operand of a division or a bit operation may not fit a long. Narrow the domain.");
    }
    return Call.of(op, left, right);
  }
}
