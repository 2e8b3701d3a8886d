package io.github.junitreliability.count.eliminate;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Rewrite;
import io.github.junitreliability.count.core.Substitutions;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Product;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where some variables reach the others only through one operation with few values, such as a hash
 * bucket or a digit, replaces them by one variable with that operation's distribution.
 */
public final class SubtermElimination implements Rewrite {
  private static final int MOST_VALUES = 1024;
  private static final int MOST_TABULATED = 1 << 18;
  private static final int MOST_ATTEMPTS = 256;

  @Override
  public @Nullable List<Problem> rewrite(Problem problem, CountContext context) {
    List<Atom> operations = problem.features().operations();
    Problem current = problem;
    int attempts = 0;
    for (int i = operations.size() - 1; i >= 0 && attempts < MOST_ATTEMPTS; i--) {
      Atom atom = operations.get(i);
      if (isCandidate(atom, current)) {
        attempts++;
        Problem eliminated = eliminate(atom, current, context);
        current = eliminated == null ? current : eliminated;
      }
    }
    return current.variables().equals(problem.variables()) ? null : List.of(current);
  }

  private static boolean isCandidate(Atom atom, Problem problem) {
    double values = atom.max().subtract(atom.min()).doubleValue() + 1;
    boolean linear = atom instanceof Mod || atom instanceof Quotient || atom instanceof Choice;
    boolean tabulated = atom instanceof Lookup || atom instanceof Product;
    double points = new Problem(atom.variables(), List.of()).points();
    return (linear
            ? values <= 64
            : values <= MOST_VALUES || (tabulated && Math.max(points, values) <= MOST_TABULATED))
        && atom.term().within(Long.MIN_VALUE, Long.MAX_VALUE)
        && atom.variables().size() < problem.variables().size()
        && problem.features().nodes().contains(atom);
  }

  private static @Nullable Problem eliminate(Atom atom, Problem problem, CountContext context) {
    Set<Var> hidden = new HashSet<>(atom.variables());
    List<Cond> own = new ArrayList<>();
    List<Cond> rest = new ArrayList<>();
    for (Cond condition : problem.conditions()) {
      (hidden.containsAll(condition.variables()) ? own : rest).add(condition);
    }
    Set<Node> seen = new HashSet<>(List.of(atom));
    boolean leaks =
        reaches(rest, hidden, seen) || reaches(List.of(problem.observed()), hidden, seen);
    if (!context.spend(seen.size()) || leaks) {
      return null;
    }
    Problem inner = new Problem(atom.variables(), own, atom.term());
    WeightFunction distribution =
        context.atMost(context.remaining() / 4).distribution(inner, MOST_TABULATED);
    if (distribution == null) {
      return null;
    }
    Var replacement = atom.variables().get(0).withDistribution(distribution);
    return problem
        .with(rest)
        .rewritten(Substitutions.replacing(atom, replacement.term()), context)
        .exchanging(hidden, List.of(replacement));
  }

  /** Whether a hidden variable can be reached without passing through a node already seen. */
  private static boolean reaches(List<? extends Node> nodes, Set<Var> hidden, Set<Node> seen) {
    for (Node node : nodes) {
      if (seen.add(node)
          && (node instanceof Var variable
              ? hidden.contains(variable)
              : reaches(node.children(), hidden, seen))) {
        return true;
      }
    }
    return false;
  }
}
