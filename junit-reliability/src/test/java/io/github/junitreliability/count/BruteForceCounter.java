package io.github.junitreliability.count;

import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Brute force, through the terms' own evaluation rather than any counter's. */
public final class BruteForceCounter {
  private BruteForceCounter() {}

  /** Each valuation that has weight and satisfies the conditions, with its weight. */
  static Map<Valuation, BigInteger> solutions(List<Var> variables, List<Cond> conditions) {
    Map<Valuation, BigInteger> solutions = new LinkedHashMap<>();
    extend(variables, new HashMap<>(), BigInteger.ONE, solutions);
    solutions.keySet().removeIf(valuation -> !conditions.stream().allMatch(valuation::holds));
    return solutions;
  }

  private static void extend(
      List<Var> variables,
      Map<Var, Long> values,
      BigInteger weight,
      Map<Valuation, BigInteger> all) {
    if (variables.isEmpty()) {
      all.put(new Valuation(values), weight);
      return;
    }
    Var variable = variables.get(0);
    for (long i = 0; i <= variable.hi() - variable.lo(); i++) {
      BigInteger own = variable.distribution().weight(variable.lo() + i);
      if (own.signum() > 0) {
        values.put(variable, variable.lo() + i);
        extend(variables.subList(1, variables.size()), values, weight.multiply(own), all);
      }
    }
  }

  static BigInteger weight(Map<Valuation, BigInteger> solutions) {
    return solutions.values().stream().reduce(BigInteger.ZERO, BigInteger::add);
  }

  static BigInteger weight(Problem problem) {
    return weight(solutions(problem.variables(), problem.conditions()));
  }

  static Map<Long, BigInteger> tally(Map<Valuation, BigInteger> solutions, Term term) {
    Map<Long, BigInteger> tally = new TreeMap<>();
    solutions.forEach(
        (valuation, weight) ->
            tally.merge(valuation.evaluate(term).longValueExact(), weight, BigInteger::add));
    return tally;
  }

  /** The values of a distribution that have weight. */
  public static Map<Long, BigInteger> table(WeightFunction distribution) {
    Map<Long, BigInteger> table = new TreeMap<>();
    for (int run = 0; run < distribution.runs(); run++) {
      for (long i = 0;
          distribution.weightOfRun(run).signum() > 0
              && i <= distribution.end(run) - distribution.start(run);
          i++) {
        table.put(distribution.start(run) + i, distribution.weightOfRun(run));
      }
    }
    return table;
  }
}
