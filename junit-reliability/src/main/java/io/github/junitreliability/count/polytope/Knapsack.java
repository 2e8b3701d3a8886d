package io.github.junitreliability.count.polytope;

import static io.github.junitreliability.count.core.OutOfSteps.spend;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import io.github.junitreliability.count.core.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Counts a box cut by one slab, whose vertices can be exponentially many, from its generating
 * function {@code product((1 - z^(a * size)) / (1 - z^a)) / (1 - z)}. The coefficients that are
 * wanted are found by halving their exponents (Bostan and Mori).
 */
final class Knapsack {
  /** The terms that halving keeps grow with the sum of the coefficients' odd parts. */
  private static final BigInteger MAX_ODD_WEIGHT = BigInteger.valueOf(1 << 12);

  private static final int MAX_TERMS = 1 << 19;

  private final Budget budget;

  /** The count is the sum of value * (coefficient of z^key in 1 / product(1 - z^weight)). */
  private Map<BigInteger, BigInteger> terms = new HashMap<>();

  private final List<BigInteger> weights = new ArrayList<>(List.of(ONE));

  private Knapsack(Budget budget) {
    this.budget = budget;
  }

  static boolean suits(Polytope polytope) {
    if (polytope.slabs().size() != 1) {
      return false;
    }
    BigInteger sum = ZERO;
    for (BigInteger coefficient : polytope.slabs().get(0).normal()) {
      sum = sum.add(coefficient.abs().shiftRight(coefficient.getLowestSetBit()));
    }
    return sum.compareTo(MAX_ODD_WEIGHT) <= 0;
  }

  static BigInteger count(Polytope polytope, Budget budget) {
    Slab slab = polytope.slabs().get(0);
    BigInteger least = Slab.range(slab.normal(), polytope.box()).lo();
    Knapsack knapsack = new Knapsack(budget);
    knapsack.add(slab.span().hi().subtract(least), ONE);
    knapsack.add(slab.span().lo().subtract(least).subtract(ONE), ONE.negate());
    for (int i = 0; i < polytope.dimension(); i++) {
      BigInteger weight = slab.normal().get(i).abs();
      knapsack.weights.add(weight);
      knapsack.multiplyByBinomial(weight.multiply(polytope.box().get(i).size()), true);
    }
    while (!knapsack.hasUnitWeights() && !knapsack.hasOnlyConstantTerm()) {
      knapsack.halve();
    }
    return knapsack.sumOfCompositions();
  }

  private void add(BigInteger exponent, BigInteger coefficient) {
    if (exponent.signum() >= 0) {
      BigInteger sum = terms.getOrDefault(exponent, ZERO).add(coefficient);
      if (sum.signum() == 0) {
        terms.remove(exponent);
      } else {
        terms.put(exponent, sum);
      }
    }
  }

  /** Multiplies the numerator by {@code 1 + z^power} or {@code 1 - z^power}. */
  private void multiplyByBinomial(BigInteger power, boolean minus) {
    spend(budget, terms.size() > MAX_TERMS ? Long.MAX_VALUE : 1 + 4L * terms.size());
    Map<BigInteger, BigInteger> before = terms;
    terms = new HashMap<>(before);
    for (Map.Entry<BigInteger, BigInteger> term : before.entrySet()) {
      add(term.getKey().subtract(power), minus ? term.getValue().negate() : term.getValue());
    }
  }

  /** Makes the denominator a function of z squared; then only even exponents matter. */
  private void halve() {
    for (int i = 0; i < weights.size(); i++) {
      if (weights.get(i).testBit(0)) {
        multiplyByBinomial(weights.get(i), false);
      } else {
        weights.set(i, weights.get(i).shiftRight(1));
      }
    }
    Map<BigInteger, BigInteger> before = terms;
    terms = new HashMap<>();
    for (Map.Entry<BigInteger, BigInteger> term : before.entrySet()) {
      if (!term.getKey().testBit(0)) {
        terms.put(term.getKey().shiftRight(1), term.getValue());
      }
    }
  }

  private boolean hasUnitWeights() {
    for (BigInteger weight : weights) {
      if (!weight.equals(ONE)) {
        return false;
      }
    }
    return true;
  }

  private boolean hasOnlyConstantTerm() {
    return terms.size() == (terms.containsKey(ZERO) ? 1 : 0);
  }

  /** The count, once each term's coefficient is a binomial one. */
  private BigInteger sumOfCompositions() {
    BigInteger sum = ZERO;
    for (Map.Entry<BigInteger, BigInteger> term : terms.entrySet()) {
      spend(budget, 3L * weights.size());
      BigInteger ways = term.getValue();
      for (int k = 1; k < weights.size(); k++) {
        BigInteger step = BigInteger.valueOf(k);
        ways = ways.multiply(term.getKey().add(step)).divide(step);
      }
      sum = sum.add(ways);
    }
    return sum;
  }
}
