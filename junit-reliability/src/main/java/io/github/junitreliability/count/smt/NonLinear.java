package io.github.junitreliability.count.smt;

import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What linear arithmetic can say of products, of division by an input, and of bitwise operations.
 */
final class NonLinear {
  private static final Sum ONE = Sum.of(BigInteger.ONE);
  private static final int MOST_COMPARED = 4;

  /** A product, seen from one of its factors. */
  private record Multiple(Sum times, Sum product) {}

  private final Translation translation;
  private final Formula formula;
  private final Map<Sum, List<Multiple>> multiples = new HashMap<>();

  NonLinear(Translation translation, Formula formula) {
    this.translation = translation;
    this.formula = formula;
  }

  /** A product grows with each factor, as the other's sign says. */
  int product(Term left, Term right, Sum self) {
    return formula.all(
        monotonic(translation.sum(left), right, self),
        monotonic(translation.sum(right), left, self));
  }

  private int monotonic(Sum factor, Term times, Sum product) {
    Multiple own = new Multiple(translation.sum(times), product);
    List<Multiple> earlier = multiples.computeIfAbsent(factor, unused -> new ArrayList<>());
    List<Multiple> others =
        new ArrayList<>(
            earlier.subList(Math.max(0, earlier.size() - MOST_COMPARED), earlier.size()));
    Stream.of(BigInteger.ONE.negate(), BigInteger.ZERO, BigInteger.ONE, times.min(), times.max())
        .distinct()
        .forEach(small -> others.add(new Multiple(Sum.of(small), factor.times(small))));
    earlier.add(own);
    return formula.all(
        others.stream()
            .flatMapToInt(
                other -> IntStream.of(ordered(factor, own, other), ordered(factor, other, own)))
            .toArray());
  }

  private int ordered(Sum factor, Multiple low, Multiple high) {
    Sum gap = high.times.minus(low.times);
    if (gap.coefficients().isEmpty()) {
      return formula.equal(high.product, low.product.plus(gap.constant(), factor));
    }
    return formula.all(
        Stream.of(BigInteger.ONE.negate(), BigInteger.ZERO, BigInteger.ONE)
            .mapToInt(
                least -> {
                  Sum mark = low.product.plus(least, factor);
                  return formula.implies(
                      formula.atMost(Sum.of(least), gap),
                      formula.all(
                          formula.implies(
                              formula.atMost(Sum.ZERO, factor), formula.atMost(mark, high.product)),
                          formula.implies(
                              formula.atMost(factor, Sum.ZERO),
                              formula.atMost(high.product, mark))));
                })
            .toArray());
  }

  int operation(Call call, Sum self) {
    if (call.op().arity() != 2
        || !call.left().within(Long.MIN_VALUE, Long.MAX_VALUE)
        || !call.right().within(Long.MIN_VALUE, Long.MAX_VALUE)) {
      return Formula.TRUE;
    }
    Sum a = translation.sum(call.left());
    Sum b = translation.sum(call.right());
    return switch (call.op()) {
      case REMAINDER ->
          formula.all(
              formula.choose(negative(a), chain(a, self, Sum.ZERO), chain(Sum.ZERO, self, a)),
              formula.any(
                  formula.equal(b, Sum.ZERO), smaller(self, b), smaller(self, Sum.ZERO.minus(b))));
      case DIVIDE -> quotient(call, a, b);
      case AND -> and(a, b, self);
      // a + b = (a & b) + (a | b)
      case OR -> and(a, b, a.plus(b).minus(self));
      case XOR ->
          formula.all(
              formula.choose(
                  formula.equal(a, b),
                  formula.equal(self, Sum.ZERO),
                  Formula.not(formula.equal(self, Sum.ZERO))),
              formula.choose(
                  formula.choose(negative(a), Formula.not(negative(b)), negative(b)),
                  negative(self),
                  Formula.not(negative(self))));
      default -> Formula.TRUE;
    };
  }

  /**
   * The dividend is the quotient times the divisor plus the remainder, except where the quotient
   * overflows.
   */
  private int quotient(Call call, Sum a, Sum b) {
    Sum rest = translation.sum(Call.of(Op.REMAINDER, call.left(), call.right()));
    int overflows =
        formula.all(
            formula.equal(a, Sum.of(Op.Sort.LONG.min())), formula.equal(b, Sum.ZERO.minus(ONE)));
    return formula.any(
        formula.equal(b, Sum.ZERO), overflows, product(call.term(), call.right(), a.minus(rest)));
  }

  /** Clearing bits lowers a number, unless it clears the sign. */
  private int and(Sum a, Sum b, Sum both) {
    Sum either = a.plus(b).minus(both);
    return formula.all(
        formula.choose(
            formula.all(negative(a), negative(b)),
            formula.all(formula.atMost(both, a), formula.atMost(both, b)),
            Formula.not(negative(both))),
        formula.implies(Formula.not(negative(a)), formula.atMost(both, a)),
        formula.implies(Formula.not(negative(b)), formula.atMost(both, b)),
        formula.implies(formula.any(negative(a), negative(b)), negative(either)));
  }

  private int negative(Sum value) {
    return Formula.not(formula.atMost(Sum.ZERO, value));
  }

  private int chain(Sum low, Sum middle, Sum high) {
    return formula.all(formula.atMost(low, middle), formula.atMost(middle, high));
  }

  /** Whether a value's magnitude is less than a limit. */
  private int smaller(Sum value, Sum limit) {
    return chain(ONE.minus(limit), value, limit.minus(ONE));
  }
}
