package io.github.junitreliability.count;

import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Seeded random expressions over some variables, each both as a term and as the values that Java's
 * own operators give at every point. So the expected values owe nothing to terms.
 */
final class Formulas {
  private static final long[] CONSTANTS = {
    1,
    2,
    3,
    5,
    7,
    10,
    31,
    100,
    255,
    256,
    1000,
    65_537,
    0x9E3779B9,
    Integer.MAX_VALUE,
    Long.MIN_VALUE
  };

  private final List<Formula> inputs;
  private final Random random;
  private final int kinds;

  @SuppressWarnings("ArrayRecordComponent")
  record Formula(Term term, long[] values) {
    Formula map(Term result, LongUnaryOperator operator) {
      return new Formula(result, Arrays.stream(values).map(operator).toArray());
    }

    Formula zip(Formula other, Term result, LongBinaryOperator operator) {
      long[] zipped = new long[values.length];
      Arrays.setAll(zipped, i -> operator.applyAsLong(values[i], other.values[i]));
      return new Formula(result.wrap(Long.SIZE), zipped);
    }
  }

  /** A condition, and the points at which it holds. */
  record Fact(Cond condition, BitSet points) {}

  /** The first variable changes fastest from point to point. */
  Formulas(List<Var> variables, Random random) {
    this.random = random;
    kinds = List.of(4, 7, 10, 13, 16, 19).get(random.nextInt(6));
    int points = (int) new Problem(variables, List.of()).points();
    Formula[] columns = new Formula[variables.size()];
    for (int i = 0; i < columns.length; i++) {
      Var variable = variables.get(i);
      int stride = (int) new Problem(variables.subList(0, i), List.of()).points();
      int size = (int) WeightFunctions.size(variable.distribution());
      long[] values = new long[points];
      Arrays.setAll(values, point -> variable.lo() + point / stride % size);
      columns[i] = new Formula(variable.term(), values);
    }
    inputs = List.of(columns);
  }

  Formula input(int index) {
    return inputs.get(index);
  }

  /** Compares a formula with another, or with a value that it takes. */
  Fact fact() {
    Formula a = formula(random.nextInt(4));
    Formula b =
        random.nextInt(3) == 0
            ? formula(random.nextInt(2))
            : constant(a.values[random.nextInt(a.values.length)]);
    int relation = random.nextInt(4);
    BitSet points = new BitSet();
    IntStream.range(0, a.values.length)
        .filter(
            i ->
                switch (relation) {
                  case 0 -> a.values[i] == b.values[i];
                  case 1 -> a.values[i] < b.values[i];
                  default -> a.values[i] <= b.values[i];
                })
        .forEach(points::set);
    Term left = a.term;
    return new Fact(
        relation == 0 ? left.eq(b.term) : relation == 1 ? left.lt(b.term) : left.le(b.term),
        points);
  }

  private Formula constant(long value) {
    return input(0).map(Term.of(value), x -> value);
  }

  /** The later kinds are the harder ones, and each instance has only the first few. */
  Formula formula(int depth) {
    if (depth == 0) {
      return input(random.nextInt(inputs.size()));
    }
    Formula a = formula(depth - 1);
    Formula b = formula(random.nextInt(depth));
    long size = CONSTANTS[random.nextInt(random.nextBoolean() ? 6 : CONSTANTS.length)];
    Formula c = constant(random.nextInt(4) == 0 ? -size : size);
    int shift = random.nextInt(random.nextBoolean() ? 4 : Long.SIZE);
    BigInteger unit = BigInteger.ONE.shiftLeft(shift);
    Formula either = random.nextBoolean() ? b : c;
    return switch (random.nextInt(kinds)) {
      case 0, 1 -> a.zip(either, a.term.plus(either.term), Long::sum);
      case 2 -> a.zip(b, a.term.minus(b.term), (x, y) -> x - y);
      case 3 -> a.zip(c, a.term.times(c.term), (x, y) -> x * y);
      case 4 -> a.zip(c, Call.of(Op.DIVIDE, a.term, c.term), (x, y) -> x / y);
      case 5 -> a.zip(c, Call.of(Op.REMAINDER, a.term, c.term), (x, y) -> x % y);
      case 6 -> narrowed(a);
      case 7 -> a.zip(either, Choice.of(a.term.ge(either.term), a.term, either.term), Math::max);
      case 8 ->
          a.zip(
              a,
              Choice.of(a.term.lt(Term.ZERO), a.term.negate(), a.term),
              (x, y) -> x < 0 ? -x : x);
      case 9 -> a.zip(either, a.term.compare(either.term), Long::compare);
      case 10 ->
          random.nextBoolean()
              ? a.zip(a, Quotient.of(a.term.unsigned(Long.SIZE), unit), (x, y) -> x >>> shift)
              : random.nextBoolean()
                  ? a.map(Quotient.of(a.term, unit), x -> x >> shift)
                  : a.zip(a, a.term.times(unit), (x, y) -> x << shift);
      case 11 -> a.zip(either, Call.of(Op.AND, a.term, either.term), (x, y) -> x & y);
      case 12 ->
          random.nextBoolean()
              ? a.zip(either, Call.of(Op.OR, a.term, either.term), (x, y) -> x | y)
              : a.zip(either, Call.of(Op.XOR, a.term, either.term), (x, y) -> x ^ y);
      case 13 -> a.zip(b, a.term.times(b.term), (x, y) -> x * y);
      case 14 -> a.zip(b, Call.of(Op.REMAINDER, a.term, b.term), (x, y) -> y == 0 ? 0 : x % y);
      case 15 -> {
        long[] table = random.longs(8, -3, 9).toArray();
        yield a.map(Lookup.of(a.term.unsigned(3), table), x -> table[(int) (x & 7)]);
      }
      default -> floating(a, random.nextBoolean() ? either : null);
    };
  }

  private Formula narrowed(Formula a) {
    return switch (random.nextInt(4)) {
      case 0 -> a.map(a.term.wrap(Byte.SIZE), x -> (byte) x);
      case 1 -> a.map(a.term.unsigned(Character.SIZE), x -> (char) x);
      default -> a.map(a.term.wrap(Integer.SIZE), x -> (int) x);
    };
  }

  /** Converts to double or float, computes, and converts back or compares. */
  private Formula floating(Formula a, @Nullable Formula other) {
    boolean single = random.nextBoolean();
    Formula x =
        single
            ? a.map(
                Call.of(Op.FLOAT_TO_DOUBLE, Call.of(Op.LONG_TO_FLOAT, a.term)),
                v -> bits((float) v))
            : a.map(Call.of(Op.LONG_TO_DOUBLE, a.term), v -> bits((double) v));
    Formula y =
        other == null
            ? constant(bits(List.of(0.1, -0.5, 1.5, 0.0, 1e300).get(random.nextInt(5))))
            : other.map(Call.of(Op.LONG_TO_DOUBLE, other.term), v -> bits((double) v));
    Formula z =
        switch (random.nextInt(6)) {
          case 0 -> apply(Op.ADD, x, y, Double::sum);
          case 1 -> apply(Op.MULTIPLY, x, y, (p, q) -> p * q);
          case 2 -> apply(Op.FLOATING_DIVIDE, x, y, (p, q) -> p / q);
          case 3 -> apply(Op.FLOATING_REMAINDER, x, y, (p, q) -> p % q);
          case 4 -> x.map(Call.of(Op.SQRT, x.term), v -> bits(Math.sqrt(real(v))));
          default -> x;
        };
    return switch (random.nextInt(4)) {
      case 0 -> z.map(Call.of(Op.DOUBLE_TO_INT, z.term), v -> (int) real(v));
      case 1 -> z.map(Call.of(Op.ROUND, z.term), v -> Math.round(real(v)));
      case 2 ->
          z.map(
              Call.of(Op.DOUBLE_TO_LONG, Call.of(Op.FLOOR, z.term)),
              v -> (long) Math.floor(real(v)));
      default ->
          y.zip(
              z,
              Call.of(Op.COMPARE_NAN_HIGH, y.term, z.term),
              (p, q) -> real(p) < real(q) ? -1 : real(p) == real(q) ? 0 : 1);
    };
  }

  private static Formula apply(Op op, Formula x, Formula y, DoubleBinaryOperator operator) {
    return x.zip(
        y, Call.of(op, x.term, y.term), (p, q) -> bits(operator.applyAsDouble(real(p), real(q))));
  }

  private static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }

  private static double real(long bits) {
    return Double.longBitsToDouble(bits);
  }
}
