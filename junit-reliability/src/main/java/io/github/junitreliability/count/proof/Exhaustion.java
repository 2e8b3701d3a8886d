package io.github.junitreliability.count.proof;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.ProofMethod;
import io.github.junitreliability.count.enumerate.Enumeration;
import io.github.junitreliability.term.Cond;
import java.util.List;

/** Tries every input, where they are few. */
final class Exhaustion implements ProofMethod {
  private static final double MOST_POINTS = 1e8;

  @Override
  public Answer decide(List<Cond> conditions, Budget budget) {
    Cond together = Cond.all(conditions);
    Problem problem = new Problem(together.variables(), List.of(together));
    if (problem.variables().isEmpty() || problem.points() > MOST_POINTS) {
      return Answer.NOT_KNOWN;
    }
    Enumeration all = Enumeration.within(problem, budget.remaining());
    if (all == null) {
      budget.spend(problem.features().nodes().size());
      return Answer.OUT_OF_STEPS;
    }
    return all.forEach(lane -> false, budget)
        ? Answer.IMPOSSIBLE
        : budget.spend(0) && budget.remaining() > 0 ? Answer.POSSIBLE : Answer.OUT_OF_STEPS;
  }
}
