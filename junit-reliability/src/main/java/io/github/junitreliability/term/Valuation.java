package io.github.junitreliability.term;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;

/** A value for each variable. One that was given none takes its possible value nearest to zero. */
public record Valuation(Map<Var, Long> values) {
  public Valuation {
    values = Map.copyOf(values);
  }

  public long get(Var variable) {
    Long value = values.get(variable);
    if (value != null) {
      return value;
    }
    long nearest = Math.max(variable.lo(), Math.min(variable.hi(), 0));
    return variable.distribution().weight(nearest).signum() > 0
        ? nearest
        : variable.distribution().lowestPossible();
  }

  /** These values, with the other's added and taking precedence. */
  public Valuation with(Valuation other) {
    Map<Var, Long> both = new HashMap<>(values);
    both.putAll(other.values);
    return new Valuation(both);
  }

  public BigInteger evaluate(Term term) {
    return substitution().apply(term).constant();
  }

  public boolean holds(Cond condition) {
    return substitution().apply(condition).isTrue();
  }

  private Substitution substitution() {
    return new Substitution(variable -> Term.of(get(variable)));
  }
}
