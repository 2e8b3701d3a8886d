package io.github.junitreliability.count.interval;

import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Grid;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Substitution;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Seeded terms and conditions of every kind, and the slow way to weigh them. */
public final class RandomTerms {
  private static final double[] NUMBERS = {
    0.0,
    -0.0,
    1,
    -1,
    2,
    3,
    0.5,
    -2.5,
    0.1,
    1e300,
    -1e-310,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.NaN
  };
  private static final long[] CENTRES = {
    0,
    0,
    0,
    100,
    1 << 24,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    1L << 53,
    Long.MAX_VALUE - 5000,
    Long.MIN_VALUE + 5000
  };

  private final Random random;
  private final List<Var> variables = new ArrayList<>();

  /** Makes variables with the given numbers of values, near zero or where arithmetic changes. */
  public RandomTerms(long seed, int... sizes) {
    random = new Random(new SplittableRandom(seed).nextLong());
    for (int size : sizes) {
      long lo = CENTRES[random.nextInt(CENTRES.length)] - random.nextInt(size);
      variables.add(Var.uniform("v" + variables.size(), lo, lo + size - 1));
    }
  }

  public List<Var> variables() {
    return variables;
  }

  /** The weight of the values that satisfy a condition, one at a time. */
  public static BigInteger bruteForce(List<Var> variables, Cond condition) {
    if (variables.isEmpty()) {
      return condition.isTrue() ? BigInteger.ONE : BigInteger.ZERO;
    }
    Var first = variables.get(0);
    BigInteger sum = BigInteger.ZERO;
    for (long value = first.lo(); value <= first.hi(); value++) {
      Term constant = Term.of(value);
      Cond fixed = new Substitution(v -> v.equals(first) ? constant : null).apply(condition);
      BigInteger rest = bruteForce(variables.subList(1, variables.size()), fixed);
      sum = sum.add(first.distribution().weight(value).multiply(rest));
    }
    return sum;
  }

  public Valuation point() {
    return pointIn(Box.of(variables));
  }

  Valuation pointIn(Box box) {
    Map<Var, Long> values = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      values.put(variables.get(i), random.nextLong(box.lo(i), box.hi(i) + 1));
    }
    return new Valuation(values);
  }

  /** A box reached by halving the whole domain. */
  Box box() {
    Box box = Box.of(variables);
    for (int cuts = random.nextInt(14); cuts > 0 && box.widest() != Box.NONE; cuts--) {
      box = random.nextBoolean() ? box.lowerHalf(box.widest()) : box.upperHalf(box.widest());
    }
    return box;
  }

  /** Comparisons of such terms with values that they take, so that few are trivial. */
  public Cond condition(Supplier<Term> terms) {
    Term term = terms.get();
    Term value = Term.of(pointIn(Box.of(variables)).evaluate(term));
    return switch (random.nextInt(8)) {
      case 0 -> term.eq(value);
      case 1 -> term.ne(value);
      case 2 -> term.ge(value).and(condition(terms));
      case 3 -> term.lt(value).or(condition(terms));
      case 4 -> term.le(terms.get());
      default -> term.le(value);
    };
  }

  /** A long, made by what decision diagrams can do. */
  public Term bitwise(int depth) {
    if (depth == 0) {
      return random.nextInt(5) == 0 ? Term.of(random.nextInt(200) - 100) : variable();
    }
    Term a = bitwise(depth - 1);
    Term b = bitwise(random.nextInt(depth));
    BigInteger power = BigInteger.ONE.shiftLeft(random.nextInt(random.nextBoolean() ? 4 : 64));
    BigInteger small = BigInteger.valueOf(1 + random.nextInt(11));
    Term term =
        switch (random.nextInt(13)) {
          case 0 -> a.plus(b);
          case 1 -> a.minus(b.times(small)).wrap(32);
          case 2 -> Call.of(pick(Op.AND, Op.OR), a, b);
          case 3 -> Call.of(Op.XOR, a, b);
          case 4 -> Call.of(Op.BIT_COUNT, a);
          case 5 -> Quotient.of(random.nextBoolean() ? a : a.unsigned(64), power);
          case 6 -> a.times(power);
          case 7 -> random.nextBoolean() ? Mod.of(a, small) : Quotient.of(a, small);
          case 8 -> Choice.of(condition(() -> bitwise(depth - 1)), a, b);
          case 9 -> Lookup.of(a.plus(b), random.longs(9, -50, 50).toArray());
          case 10 -> a.times(Mod.of(b, small));
          default -> Call.of(pick(Op.DOUBLE_TO_INT, Op.DOUBLE_TO_LONG, Op.ROUND), dyadic(a));
        };
    return term.wrap(64);
  }

  private Term dyadic(Term integer) {
    Term number = converted(integer);
    Term constant = bits(new double[] {0.5, -0.25, 2, 4}[random.nextInt(4)]);
    return switch (random.nextInt(4)) {
      case 0 -> number;
      case 1 ->
          Call.of(pick(Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.FLOATING_DIVIDE), number, constant);
      case 2 -> Call.of(pick(Op.FLOOR, Op.CEIL, Op.NEGATE, Op.ABS), dyadic(integer));
      default -> Call.of(Op.FLOAT_TO_DOUBLE, Call.of(Op.DOUBLE_TO_FLOAT, dyadic(integer)));
    };
  }

  /** A long, made by any operations. */
  public Term integer(int depth) {
    if (depth == 0) {
      return bitwise(0);
    }
    Term a = integer(depth - 1);
    Term b = integer(random.nextInt(depth));
    Term term =
        switch (random.nextInt(8)) {
          case 0 -> a.times(random.nextBoolean() ? a : b);
          case 1 -> Call.of(pick(Op.DIVIDE, Op.REMAINDER), a, b);
          case 2 -> Quotient.of(a.times(b), BigInteger.valueOf(1000));
          case 3 -> Call.of(pick(Op.DOUBLE_TO_INT, Op.DOUBLE_TO_LONG, Op.ROUND), number(depth));
          case 4 ->
              Call.of(
                  pick(Op.COMPARE_NAN_LOW, Op.COMPARE_NAN_HIGH), number(depth), number(depth - 1));
          default -> bitwise(depth).plus(b);
        };
    return term.wrap(64);
  }

  /** The bits of a double. */
  Term number(int depth) {
    if (depth == 0) {
      return switch (random.nextInt(5)) {
        case 0 -> bits(NUMBERS[random.nextInt(NUMBERS.length)]);
        case 1 -> Grid.of(variable(), new BigDecimal("-0.3"), new BigDecimal("0.1"), false);
        case 2 ->
            Call.of(
                Op.FLOAT_TO_DOUBLE,
                Grid.of(variable(), BigDecimal.ZERO, new BigDecimal("0.03"), true));
        case 3 ->
            random.nextBoolean() ? variable() : Call.of(Op.FLOAT_TO_DOUBLE, variable().wrap(32));
        default -> converted(variable());
      };
    }
    Term a = number(depth - 1);
    Term b = number(random.nextInt(depth));
    Op op = Op.values()[random.nextInt(Op.ADD.ordinal(), Op.values().length)];
    return random.nextInt(12) == 0
        ? Choice.of(condition(() -> bitwise(1)), a, b)
        : Call.of(op, a, op.arity() == 2 ? b : Term.ZERO);
  }

  /** A whole number that is made from finite doubles, by the operations that round. */
  public Term rounding(int depth) {
    return random.nextBoolean()
        ? Call.of(
            pick(Op.COMPARE_NAN_LOW, Op.COMPARE_NAN_HIGH),
            finite(depth),
            finite(random.nextInt(depth)))
        : Call.of(pick(Op.DOUBLE_TO_INT, Op.DOUBLE_TO_LONG, Op.ROUND), finite(depth));
  }

  private Term finite(int depth) {
    Op op =
        pick(
            Op.ADD,
            Op.ADD,
            Op.SUBTRACT,
            Op.MULTIPLY,
            Op.FLOATING_DIVIDE,
            Op.NEGATE,
            Op.ABS,
            Op.MIN,
            Op.MAX,
            Op.FLOOR,
            Op.CEIL,
            Op.SQRT);
    return depth == 0
        ? random.nextBoolean() ? number(0) : Call.of(Op.LONG_TO_DOUBLE, variable())
        : Call.of(
            op, finite(depth - 1), op.arity() == 2 ? finite(random.nextInt(depth)) : Term.ZERO);
  }

  /** Of degree two at most in each variable, perhaps divided or wrapped. */
  public Term polynomial() {
    Term term = linear().times(linear()).plus(random.nextBoolean() ? linear() : Term.ZERO);
    Term bilinear = variables.get(0).term().times(variables.get(1).term().plus(random.nextInt(5)));
    Term divisor = Term.of(2 + random.nextInt(40));
    return switch (random.nextInt(6)) {
      case 0 -> Call.of(Op.DIVIDE, term.wrap(64), divisor).minus(linear());
      case 1 -> Call.of(Op.REMAINDER, bilinear.wrap(64), divisor);
      case 2 -> bilinear.wrap(8);
      case 3 -> Call.of(Op.REMAINDER, linear().wrap(64), variables.get(1).term());
      default -> term;
    };
  }

  private Term linear() {
    Term sum = Term.of(random.nextInt(41) - 20);
    for (Var variable : variables) {
      sum = sum.plus(variable.term().times(BigInteger.valueOf(random.nextInt(7) - 3)));
    }
    return sum;
  }

  private Term converted(Term integer) {
    return random.nextBoolean()
        ? Call.of(Op.LONG_TO_DOUBLE, integer)
        : Call.of(Op.FLOAT_TO_DOUBLE, Call.of(Op.LONG_TO_FLOAT, integer));
  }

  public static Term bits(double value) {
    return Term.of(Double.doubleToRawLongBits(value));
  }

  private Term variable() {
    return variables.get(random.nextInt(variables.size())).term();
  }

  private Op pick(Op... options) {
    return options[random.nextInt(options.length)];
  }
}
