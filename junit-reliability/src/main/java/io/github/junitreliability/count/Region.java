package io.github.junitreliability.count;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Law;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The signatures of a conjunction with its mass. It cannot count yet. */
public abstract class Region {
  public static Region all() {
    return under(Map.of());
  }

  public static Region under(Map<Var, Law> laws) {
    throw new UnsupportedOperationException("Counting is not implemented");
  }

  public abstract @Nullable Region and(Cond condition);

  public abstract Bounds mass();

  public abstract List<Cond> conditions();

  public abstract Optional<Valuation> example();

  public abstract Valuation sample(Collection<Var> variables, RandomGenerator random);
}
