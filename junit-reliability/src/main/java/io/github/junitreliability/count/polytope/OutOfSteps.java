package io.github.junitreliability.count.polytope;

import io.github.junitreliability.count.core.Budget;

/** Unwinds a count whose budget has ended. It never leaves this package. */
final class OutOfSteps extends RuntimeException {
  private static final long serialVersionUID = 1;

  OutOfSteps() {
    super(null, null, false, false);
  }

  /** Steps that the budget cannot cover are not taken, which leaves the rest to other methods. */
  static void spend(Budget budget, long steps) {
    if (!budget.spendIfAffordable(steps)) {
      throw new OutOfSteps();
    }
  }
}
