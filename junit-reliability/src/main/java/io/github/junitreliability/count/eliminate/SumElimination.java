package io.github.junitreliability.count.eliminate;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Rewrite;
import io.github.junitreliability.count.polytope.PolytopeLayer;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Collapses variables that only ever occur in one weighted sum into a single variable, whose
 * distribution is the convolution of theirs.
 */
public record SumElimination(Eagerness eagerness) implements Rewrite {
  /** With more runs than this, a polytope for each run costs too much. */
  private static final int FEW_RUNS = 4;

  @Override
  public @Nullable List<Problem> rewrite(Problem problem, CountContext context) {
    for (Map<Var, BigInteger> sum : proportional(problem)) {
      Convolution convolution = sum.size() < 2 ? null : Convolution.of(termOf(sum));
      if (convolution != null
          && (eagerness == Eagerness.ALWAYS || isWorthwhile(sum.keySet(), convolution, problem))) {
        WeightFunction distribution = convolution.distribution(context);
        if (distribution != null) {
          Var total = sum.keySet().iterator().next().withDistribution(distribution);
          return List.of(
              problem
                  .substituting(shares(sum, total), context)
                  .exchanging(sum.keySet(), List.of(total)));
        }
      }
    }
    return null;
  }

  /** The classes of variables whose coefficients are proportional, with coprime proportions. */
  static Collection<Map<Var, BigInteger>> proportional(Problem problem) {
    Map<Var, Map<Term, BigInteger>> columns = new HashMap<>();
    for (Node node : problem.features().nodes()) {
      if (node instanceof Term term) {
        for (int i = 0; i < term.size(); i++) {
          if (term.atom(i) instanceof Var variable) {
            columns
                .computeIfAbsent(variable, v -> new LinkedHashMap<>())
                .put(term, term.coefficient(i));
          }
        }
      }
    }
    Map<Map<Term, BigInteger>, Map<Var, BigInteger>> classes = new LinkedHashMap<>();
    for (Var variable : problem.variables()) {
      Map<Term, BigInteger> column = columns.get(variable);
      if (column != null) {
        BigInteger factor = makePrimitive(column);
        classes.computeIfAbsent(column, c -> new LinkedHashMap<>()).put(variable, factor);
      }
    }
    for (Map<Var, BigInteger> sum : classes.values()) {
      makePrimitive(sum);
    }
    return classes.values();
  }

  /** Divides the values by the factor that makes them coprime and the first positive. */
  private static BigInteger makePrimitive(Map<?, BigInteger> vector) {
    BigInteger factor = BigInteger.ZERO;
    for (BigInteger value : vector.values()) {
      factor = factor.gcd(value);
    }
    factor = vector.values().iterator().next().signum() < 0 ? factor.negate() : factor;
    for (Map.Entry<?, BigInteger> entry : vector.entrySet()) {
      entry.setValue(entry.getValue().divide(factor));
    }
    return factor;
  }

  static Term termOf(Map<Var, BigInteger> sum) {
    Term term = Term.ZERO;
    for (Map.Entry<Var, BigInteger> summand : sum.entrySet()) {
      term = term.plus(summand.getKey().term().times(summand.getValue()));
    }
    return term;
  }

  private static boolean isWorthwhile(Set<Var> summed, Convolution convolution, Problem problem) {
    double pieces = 1;
    int mostRuns = 1;
    for (Var variable : summed) {
      pieces *= variable.distribution().runs();
      mostRuns = Math.max(mostRuns, variable.distribution().runs());
    }
    boolean settlesACondition = false;
    for (Cond condition : problem.conditions()) {
      settlesACondition |= summed.containsAll(condition.variables());
    }
    if (!problem.features().isPiecewiseLinear()) {
      return convolution.span() < new Problem(List.copyOf(summed), List.of()).points() / 4;
    }
    // Only the pieces that a condition cuts through have to be counted.
    double polytopes = pieces / mostRuns + mostRuns - 1;
    boolean oneRow = problem.conditions().size() == 1 && problem.features().operations().isEmpty();
    int size = problem.variables().size();
    double asPolytopes = polytopes * (oneRow ? 100.0 * size * size : PolytopeLayer.steps(size));
    // Each variable that is left is then eliminated against the table too.
    double asTable =
        convolution.span() * size * Math.min(mostRuns, FEW_RUNS) * convolution.costOfEntry();
    return (settlesACondition || pieces > FEW_RUNS) && asTable < asPolytopes;
  }

  /**
   * Replaces each summed variable by a multiple of the total, so that their weighted sum is the
   * total. Bezout's identity gives the multiples.
   */
  static Map<Var, Term> shares(Map<Var, BigInteger> sum, Var total) {
    Map<Var, Term> shares = new HashMap<>();
    BigInteger reached = BigInteger.ZERO;
    for (Map.Entry<Var, BigInteger> summand : sum.entrySet()) {
      BigInteger[] factors = bezout(reached, summand.getValue());
      if (!factors[0].equals(BigInteger.ONE)) {
        shares.replaceAll((variable, share) -> share.times(factors[0]));
      }
      shares.put(summand.getKey(), total.term().times(factors[1]));
      reached = reached.gcd(summand.getValue());
    }
    return shares;
  }

  /** The x and y for which {@code a * x + b * y} is the greatest common divisor. */
  private static BigInteger[] bezout(BigInteger a, BigInteger b) {
    if (b.signum() == 0 || a.equals(BigInteger.ONE)) {
      return new BigInteger[] {BigInteger.valueOf(a.signum()), BigInteger.ZERO};
    }
    BigInteger[] parts = a.divideAndRemainder(b);
    BigInteger[] inner = bezout(b, parts[1]);
    return new BigInteger[] {inner[1], inner[0].subtract(parts[0].multiply(inner[1]))};
  }
}
