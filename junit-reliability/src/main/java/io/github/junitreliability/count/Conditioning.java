package io.github.junitreliability.count;

import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Product;
import io.github.junitreliability.term.Substitution;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits on an operation that has few {@link Alternative}s, each of which is simpler. */
record Conditioning(Kind kind) implements Rewrite {
  enum Kind {
    /** Remainders that span few periods, as most overflows do. */
    WRAPS(4),
    /** Tables, and products and divisions with a narrow operand. */
    OPERANDS(256);

    private final int limit;

    Kind(int limit) {
      this.limit = limit;
    }
  }

  @Override
  public @Nullable List<Problem> rewrite(Problem problem, Budget budget) {
    if (problem.survey().hasFloatingPoint()) {
      return null;
    }
    List<Atom> operations = problem.survey().operations();
    // Without its wrap, a long sum is a single row, which is far easier than with a quotient.
    boolean longSum = operations.size() == 1 && problem.variables().size() > 3;
    int limit = longSum ? Kind.OPERANDS.limit : kind.limit;
    for (Atom atom : operations) {
      boolean suits =
          kind == Kind.WRAPS
              ? atom instanceof Mod
              : atom instanceof Lookup || atom instanceof Product || atom instanceof Call;
      List<Alternative> alternatives = suits ? Alternative.of(atom, limit) : null;
      if (alternatives != null) {
        List<Problem> cases = new ArrayList<>();
        for (Alternative alternative : alternatives) {
          Substitution substitution = Substitutions.replacing(atom, alternative.value());
          cases.add(problem.rewritten(substitution, budget).and(alternative.guard()));
        }
        return cases;
      }
    }
    return null;
  }
}
