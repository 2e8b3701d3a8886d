package io.github.junitreliability.count.proof;

import io.github.junitreliability.count.bdd.CircuitProver;
import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.ProofMethod;
import io.github.junitreliability.count.core.Substitutions;
import io.github.junitreliability.count.smt.LinearProver;
import io.github.junitreliability.term.All;
import io.github.junitreliability.term.Any;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Substitution;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Looks only at the latest operations of some conditions, and takes what lies below them for
 * inputs. Most proofs need no more, however long the run before them was.
 */
final class NearbyProver implements ProofMethod {
  private static final int[] DEPTHS = {8, 20};

  private final Predicate<Cond> known;

  NearbyProver(Predicate<Cond> known) {
    this.known = known;
  }

  @Override
  public Answer decide(List<Cond> conditions, Budget budget) {
    int top = conditions.get(conditions.size() - 1).height();
    for (int depth : DEPTHS) {
      if (top > 2 * depth && refutes(outline(conditions, top - depth, budget), budget)) {
        return Answer.IMPOSSIBLE;
      }
    }
    return budget.spend(1) ? Answer.NOT_KNOWN : Answer.OUT_OF_STEPS;
  }

  private boolean refutes(List<Cond> outline, Budget budget) {
    return CircuitProver.ofCases(known).decide(outline, budget) == Answer.IMPOSSIBLE
        || LinearProver.decide(outline, known, budget) == Answer.IMPOSSIBLE;
  }

  private static List<Cond> outline(List<Cond> conditions, int floor, Budget budget) {
    Substitution substitution = new Substitution(variable -> null);
    Set<Node> seen = new HashSet<>();
    Deque<Node> open = new ArrayDeque<>(conditions);
    while (!open.isEmpty()) {
      Node node = open.pop();
      if (!seen.add(node)) {
        continue;
      }
      if (node.height() > floor) {
        open.addAll(node.children());
      } else if (node instanceof Choice choice
          && choice.term().within(Long.MIN_VALUE, Long.MAX_VALUE)) {
        substitution.replacing(
            choice, input(choice, choice.min().longValue(), choice.max().longValue()));
      } else if (node instanceof Any || node instanceof All) {
        Cond part = (Cond) node;
        Cond holds = input(part instanceof All ? part : part.not(), 0, 1).eq(Term.ONE);
        substitution.replacing(part, part instanceof All ? holds : holds.not());
      } else {
        open.addAll(node.children());
      }
    }
    budget.spend(Substitutions.STEPS_PER_NODE * seen.size());
    return substitution.apply(conditions);
  }

  private static Term input(Node node, long lo, long hi) {
    return Var.uniform(node.digest().toString(), lo, hi).term();
  }
}
