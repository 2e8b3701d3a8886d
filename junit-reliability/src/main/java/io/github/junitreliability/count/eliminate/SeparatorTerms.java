package io.github.junitreliability.count.eliminate;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Substitutions;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Substitution;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The state that {@link SequentialElimination} carries forward: the few terms through which the
 * remaining conditions read the variables that are already eliminated.
 *
 * @param terms each of eliminated variables alone
 * @param variables a new one for each term, over its range
 * @param conditions the remaining conditions, on the new variables and those not yet eliminated
 */
record SeparatorTerms(List<Term> terms, List<Var> variables, List<Cond> conditions) {

  /** The new variables' names start with the prefix. Null if a term does not fit a long. */
  static @Nullable SeparatorTerms of(
      List<Var> known, List<Cond> open, String prefix, Budget budget) {
    Set<Var> closed = new HashSet<>(known);
    Set<Node> parts = new LinkedHashSet<>();
    collect(open, closed, new HashSet<>(), parts);
    Map<Var, Term> meanings = new LinkedHashMap<>();
    Substitution naming = Substitutions.of(Map.of());
    for (Node part : parts) {
      Term meaning = part instanceof Cond condition ? Term.of(condition) : ((Atom) part).term();
      Var name = name(meaning, prefix + meanings.size());
      if (name == null) {
        return null;
      }
      meanings.put(name, meaning);
      if (part instanceof Cond condition) {
        naming.replacing(condition, name.term().gt(Term.ZERO));
      } else {
        naming.replacing((Atom) part, name.term());
      }
    }
    Problem named = new Problem(List.copyOf(meanings.keySet()), open).rewritten(naming, budget);
    List<Term> terms = new ArrayList<>();
    List<Var> variables = new ArrayList<>();
    Map<Var, Term> shares = new HashMap<>();
    for (Map<Var, BigInteger> sum : SumElimination.proportional(named)) {
      Term term = Substitutions.of(meanings).apply(SumElimination.termOf(sum));
      Var total = name(term, prefix + "sum " + terms.size());
      if (total == null) {
        return null;
      }
      terms.add(term);
      variables.add(total);
      shares.putAll(SumElimination.shares(sum, total));
    }
    return new SeparatorTerms(terms, variables, named.substituting(shares, budget).conditions());
  }

  private static @Nullable Var name(Term term, String name) {
    // No input's name has a line break.
    return term.within(Long.MIN_VALUE, Long.MAX_VALUE)
        ? Var.uniform(name + "\n", term.min().longValue(), term.max().longValue())
        : null;
  }

  /** The greatest atoms and conditions that read only the given variables. */
  private static void collect(
      List<? extends Node> nodes, Set<Var> closed, Set<Node> seen, Set<Node> parts) {
    for (Node node : nodes) {
      if (seen.add(node) && Problem.mentionsAny(node, closed)) {
        if (!(node instanceof Term) && closed.containsAll(node.variables())) {
          parts.add(node);
        } else {
          collect(node.children(), closed, seen, parts);
        }
      }
    }
  }
}
