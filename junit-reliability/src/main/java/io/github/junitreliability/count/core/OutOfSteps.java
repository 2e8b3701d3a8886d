package io.github.junitreliability.count.core;

/** A budget has ended. What was built so far is sound, so that another try can go on from there. */
public final class OutOfSteps extends RuntimeException {
  private static final long serialVersionUID = 1;

  public OutOfSteps() {
    super(null, null, false, false);
  }

  /** Takes what is left of the budget if that is too little. */
  public static void unlessPaid(Budget budget, long steps) {
    if (!budget.spend(steps)) {
      throw new OutOfSteps();
    }
  }

  /** Steps that the budget cannot cover are not taken, which leaves the rest to other methods. */
  public static void spend(Budget budget, long steps) {
    if (!budget.spendIfAffordable(steps)) {
      throw new OutOfSteps();
    }
  }
}
