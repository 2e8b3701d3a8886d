package io.github.junitreliability.count.smt;

import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Grid;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finite doubles as whole multiples of the least one. Rounding is known by two facts: it moves a
 * result by less than a unit in the last place, and never past another double.
 */
final class Doubles {
  private static final int FRACTION_BITS = 52;
  private static final BigInteger ONE = units(1);
  private static final long EXACT = 1L << 53;

  /** The most doubles with which a rounded result is compared. */
  private static final int MOST_COMPARED = 6;

  /** A double that lies within finite bounds for all inputs, and so is never NaN. */
  private record Real(Sum value, double lo, double hi) {}

  private final Translation translation;
  private final Map<Term, Optional<Real>> reals = new HashMap<>();
  private final List<Sum> recent = new ArrayList<>();

  Doubles(Translation translation) {
    this.translation = translation;
  }

  private static BigInteger units(double value) {
    int exponent = Math.max(Math.getExponent(value), Double.MIN_EXPONENT);
    return BigInteger.valueOf((long) Math.scalb(value, FRACTION_BITS - exponent))
        .shiftLeft(exponent - Double.MIN_EXPONENT);
  }

  /** What can be said of an operation that takes doubles and gives a whole number. */
  int wholeResult(Call call, Sum self) {
    Formula formula = translation.formula;
    Real left =
        call.op().operands() == Op.Sort.DOUBLE && call.op().result() != Op.Sort.DOUBLE
            ? real(call.left())
            : null;
    if (left == null) {
      return Formula.TRUE;
    }
    Sum excess = left.value.minus(self.times(ONE));
    boolean fits =
        Math.max(-left.lo, left.hi) < (call.op() == Op.DOUBLE_TO_INT ? Integer.MAX_VALUE : EXACT);
    BigInteger most = ONE.subtract(BigInteger.ONE);
    return switch (call.op()) {
      case COMPARE_NAN_LOW, COMPARE_NAN_HIGH -> {
        Real right = real(call.right());
        yield right == null
            ? Formula.TRUE
            : formula.all(
                formula.choose(
                    formula.atMost(left.value, right.value),
                    formula.atMost(self, Sum.ZERO),
                    Formula.not(formula.atMost(self, Sum.ZERO))),
                formula.choose(
                    formula.atMost(right.value, left.value),
                    formula.atMost(Sum.ZERO, self),
                    Formula.not(formula.atMost(Sum.ZERO, self))));
      }
      case ROUND ->
          fits
              ? formula.between(excess.plus(Sum.of(ONE.shiftRight(1))), BigInteger.ZERO, most)
              : Formula.TRUE;
      case DOUBLE_TO_INT, DOUBLE_TO_LONG ->
          fits
              ? formula.choose(
                  formula.atMost(Sum.ZERO, left.value),
                  formula.between(excess, BigInteger.ZERO, most),
                  formula.between(excess, most.negate(), BigInteger.ZERO))
              : Formula.TRUE;
      default -> Formula.TRUE;
    };
  }

  private @Nullable Real real(Term bits) {
    Optional<Real> real = reals.get(bits);
    if (real == null) {
      real = Optional.ofNullable(build(bits));
      reals.put(bits, real);
      real.ifPresent(made -> recent.add(0, made.value));
    }
    return real.orElse(null);
  }

  private @Nullable Real build(Term bits) {
    Atom atom = bits.asAtom();
    if (bits.isConstant()) {
      double value = Double.longBitsToDouble(bits.constant().longValue());
      return Double.isFinite(value) ? new Real(Sum.of(units(value)), value, value) : null;
    } else if (atom instanceof Grid grid && !grid.single() && grid.index().within(-EXACT, EXACT)) {
      return within(
          self -> Formula.TRUE,
          grid.valueAt(grid.index().min().longValue()),
          grid.valueAt(grid.index().max().longValue()));
    } else if (atom instanceof Choice choice) {
      Real then = real(choice.then());
      Real otherwise = real(choice.otherwise());
      return then == null || otherwise == null
          ? null
          : either(
              translation.literal(choice.condition()),
              then,
              otherwise,
              then.lo,
              then.hi,
              otherwise.lo,
              otherwise.hi);
    } else if (atom instanceof Call call
        && call.op() == Op.LONG_TO_DOUBLE
        && call.left().within(Long.MIN_VALUE, Long.MAX_VALUE)) {
      Term whole = call.left();
      Sum exact = translation.sum(whole).times(ONE);
      return whole.within(-EXACT, EXACT)
          ? new Real(exact, whole.min().longValue(), whole.max().longValue())
          : rounded(
              exact, BigInteger.ONE, List.of(), whole.min().longValue(), whole.max().longValue());
    } else if (atom instanceof Call call
        && call.op().operands() == Op.Sort.DOUBLE
        && call.op().result() == Op.Sort.DOUBLE) {
      Real left = real(call.left());
      Real right = call.op().arity() == 1 ? left : real(call.right());
      return left == null || right == null ? null : apply(call.op(), left, right);
    }
    return null;
  }

  private @Nullable Real apply(Op op, Real a, Real b) {
    Formula formula = translation.formula;
    // Where an operation is monotonic in each operand, its extremes are among these.
    double[] corners = {
      op.applyToDoubles(a.lo, b.lo),
      op.applyToDoubles(a.lo, b.hi),
      op.applyToDoubles(a.hi, b.lo),
      op.applyToDoubles(a.hi, b.hi)
    };
    Real negated = new Real(Sum.ZERO.minus(a.value), -a.hi, -a.lo);
    return switch (op) {
      case NEGATE -> negated;
      case ABS -> either(formula.atMost(Sum.ZERO, a.value), a, negated, 0, corners[0], corners[2]);
      case MIN -> either(formula.atMost(a.value, b.value), a, b, corners);
      case MAX -> either(formula.atMost(a.value, b.value), b, a, corners);
      case ADD ->
          rounded(
              a.value.plus(b.value),
              BigInteger.ONE,
              List.of(
                  a.value, b.value, a.value.times(BigInteger.TWO), b.value.times(BigInteger.TWO)),
              corners);
      case SUBTRACT -> rounded(a.value.minus(b.value), BigInteger.ONE, List.of(a.value), corners);
      case MULTIPLY ->
          a.lo == a.hi
              ? rounded(b.value.times(units(a.lo)), ONE, List.of(), corners)
              : b.lo == b.hi
                  ? rounded(a.value.times(units(b.lo)), ONE, List.of(), corners)
                  : within(self -> Formula.TRUE, corners);
      case FLOATING_DIVIDE ->
          b.lo <= 0 && b.hi >= 0
              ? null
              : b.lo == b.hi
                  ? rounded(
                      a.value.times(b.lo < 0 ? ONE.negate() : ONE),
                      units(b.lo).abs(),
                      List.of(),
                      corners)
                  : within(self -> Formula.TRUE, corners);
      case FLOOR ->
          within(
              self ->
                  formula.between(
                      a.value.minus(self), BigInteger.ZERO, ONE.subtract(BigInteger.ONE)),
              corners);
      case CEIL ->
          within(
              self ->
                  formula.between(
                      self.minus(a.value), BigInteger.ZERO, ONE.subtract(BigInteger.ONE)),
              corners);
      case SQRT -> within(self -> Formula.TRUE, corners);
      default -> null;
    };
  }

  private @Nullable Real either(int test, Real then, Real otherwise, double... extremes) {
    Formula formula = translation.formula;
    return within(
        self ->
            formula.choose(
                test, formula.equal(self, then.value), formula.equal(self, otherwise.value)),
        extremes);
  }

  /**
   * The double nearest to a fraction.
   *
   * @param marks doubles, or twice a double, that it cannot pass in being rounded
   */
  private @Nullable Real rounded(
      Sum numerator, BigInteger denominator, List<Sum> marks, double... extremes) {
    Formula formula = translation.formula;
    List<Sum> all =
        Stream.of(marks.stream(), Stream.of(Sum.ZERO), recent.stream().limit(MOST_COMPARED))
            .flatMap(each -> each)
            .distinct()
            .toList();
    return within(
        self -> {
          BigInteger error =
              units(Math.ulp(DoubleStream.of(extremes).map(Math::abs).max().orElseThrow()))
                  .multiply(denominator);
          IntStream ordered =
              all.stream()
                  .mapToInt(
                      mark ->
                          formula.all(
                              formula.implies(
                                  formula.atMost(mark.times(denominator), numerator),
                                  formula.atMost(mark, self)),
                              formula.implies(
                                  formula.atMost(numerator, mark.times(denominator)),
                                  formula.atMost(self, mark))));
          return formula.all(
              IntStream.concat(
                      IntStream.of(
                          formula.between(
                              self.times(denominator).minus(numerator), error.negate(), error)),
                      ordered)
                  .toArray());
        },
        extremes);
  }

  /**
   * A new double between the least and the greatest of some values; null unless they are finite.
   */
  private @Nullable Real within(ToIntFunction<Sum> cases, double... extremes) {
    if (!DoubleStream.of(extremes).allMatch(Double::isFinite)) {
      return null;
    }
    double lo = DoubleStream.of(extremes).min().orElseThrow();
    double hi = DoubleStream.of(extremes).max().orElseThrow();
    return new Real(
        translation.define(
            self ->
                new Translation.Definition(
                    translation.formula.between(self, units(lo), units(hi)),
                    cases.applyAsInt(self),
                    false)),
        lo,
        hi);
  }
}
