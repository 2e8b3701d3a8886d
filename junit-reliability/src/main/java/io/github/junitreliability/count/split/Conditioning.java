package io.github.junitreliability.count.split;

import io.github.junitreliability.count.core.AtomCase;
import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Rewrite;
import io.github.junitreliability.count.core.Substitutions;
import io.github.junitreliability.count.simplify.MinMaxBounds;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Product;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Substitution;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Removes an operation by splitting into its few {@link AtomCase}s, in each of which it is a
 * simpler term.
 */
public record Conditioning(Kind kind) implements Rewrite {
  public enum Kind {
    /** Remainders that span few periods, as most overflows do. */
    WRAPS(4),
    /** Tables, and products and divisions with a narrow operand. */
    OPERANDS(256),
    /** The maximum or minimum of many values, where it is compared with another. */
    EXTREMES(4096);

    private final int limit;

    Kind(int limit) {
      this.limit = limit;
    }
  }

  @Override
  public @Nullable List<Problem> rewrite(Problem problem, CountContext context) {
    if (problem.features().hasFloatingPoint()) {
      return null;
    }
    for (Atom atom : problem.features().operations()) {
      List<AtomCase> alternatives = alternatives(atom, problem);
      if (alternatives != null) {
        List<Problem> cases = new ArrayList<>();
        for (AtomCase alternative : alternatives) {
          Substitution substitution = Substitutions.replacing(atom, alternative.value());
          cases.add(problem.rewritten(substitution, context).and(alternative.guard()));
        }
        return cases;
      }
    }
    return null;
  }

  private @Nullable List<AtomCase> alternatives(Atom atom, Problem problem) {
    // Without its wrap, a long sum is a single row, which is far easier than with a quotient.
    boolean longSum = problem.features().operations().size() == 1 && problem.variables().size() > 3;
    return switch (kind) {
      case WRAPS ->
          atom instanceof Mod
              ? AtomCase.of(atom, longSum ? Kind.OPERANDS.limit : kind.limit)
              : null;
      case OPERANDS ->
          atom instanceof Lookup || atom instanceof Product || atom instanceof Call
              ? AtomCase.of(atom, kind.limit)
              : null;
      case EXTREMES -> isLongExtreme(atom, problem) ? AtomCase.ofValues(atom, kind.limit) : null;
    };
  }

  private static boolean isLongExtreme(Atom atom, Problem problem) {
    return atom.variables().size() > 4
        && problem.conditions().stream()
            .anyMatch(each -> each instanceof Range range && range.form().children().contains(atom))
        && MinMaxBounds.isOfVariables(atom);
  }
}
