package io.github.junitreliability.count.proof;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import java.util.HashMap;
import java.util.Map;

/** Bounds that hold for all inputs, and may be hard to prove. */
public final class Facts {
  private final Map<Term, Cond> byForm = new HashMap<>();

  public void add(Cond fact) {
    if (fact instanceof Range range) {
      byForm.merge(range.form(), range, Cond::and);
    }
  }

  /** Whether they show at once that a condition always holds. */
  public boolean imply(Cond condition) {
    Cond fact = condition instanceof Range range ? byForm.get(range.form()) : null;
    return condition.isTrue() || (fact != null && fact.and(condition.not()).isFalse());
  }
}
