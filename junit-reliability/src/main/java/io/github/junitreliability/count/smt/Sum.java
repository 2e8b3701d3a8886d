package io.github.junitreliability.count.smt;

import io.github.junitreliability.term.Quotient;
import java.math.BigInteger;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A constant plus whole multiples of numbered unknowns. Unlike a term, it is never rewritten. */
record Sum(SortedMap<Integer, BigInteger> coefficients, BigInteger constant) {
  static final Sum ZERO = of(BigInteger.ZERO);

  static Sum of(BigInteger constant) {
    return new Sum(new TreeMap<>(), constant);
  }

  static Sum ofUnknown(int unknown) {
    return new Sum(new TreeMap<>(Map.of(unknown, BigInteger.ONE)), BigInteger.ZERO);
  }

  Sum plus(BigInteger factor, Sum other) {
    SortedMap<Integer, BigInteger> sum = new TreeMap<>(coefficients);
    other.coefficients.forEach(
        (unknown, own) -> sum.merge(unknown, own.multiply(factor), BigInteger::add));
    sum.values().removeIf(each -> each.signum() == 0);
    return new Sum(sum, constant.add(factor.multiply(other.constant)));
  }

  Sum plus(Sum other) {
    return plus(BigInteger.ONE, other);
  }

  Sum minus(Sum other) {
    return plus(BigInteger.ONE.negate(), other);
  }

  Sum times(BigInteger factor) {
    return ZERO.plus(factor, this);
  }

  BigInteger coefficient(int unknown) {
    return coefficients.getOrDefault(unknown, BigInteger.ZERO);
  }

  /** The greatest common divisor of the coefficients; zero for a constant. */
  BigInteger content() {
    return coefficients.values().stream().reduce(BigInteger.ZERO, BigInteger::gcd);
  }

  /** Each number divided by a positive one, and rounded down. */
  Sum dividedDown(BigInteger divisor) {
    SortedMap<Integer, BigInteger> divided = new TreeMap<>(coefficients);
    divided.replaceAll((unknown, own) -> Quotient.floor(own, divisor));
    divided.values().removeIf(each -> each.signum() == 0);
    return new Sum(divided, Quotient.floor(constant, divisor));
  }
}
