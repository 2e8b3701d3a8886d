package io.github.junitreliability.vm;

import io.github.junitreliability.mechanism.Mechanism;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;

/** A machine's link to the explorer, which holds the path condition and forks the machine. */
public interface PathContext {
  /**
   * Whether the condition holds. If it can go both ways, this {@linkplain Machine#fork forks} the
   * machine, and the copy runs the present instruction again; so an instruction makes all its
   * decisions before it changes anything.
   */
  boolean decide(Cond condition);

  /** The term's value; forks over all that it can have. */
  long concretise(Term term);

  /** An equal term that uses what is known on this path. */
  Term simplify(Term term);

  /** Forks over the values of the term's variables if they are few, and says whether it did. */
  boolean fixVariables(Term term);

  /** Whether it uses one of the mechanisms that serve only where all paths run together. */
  default boolean uses(Mechanism mechanism) {
    return false;
  }

  /** Takes note of a bound that holds for all inputs. */
  default void know(Cond fact) {}

  /** Whether such notes show that a condition always holds. */
  default boolean isKnown(Cond condition) {
    return condition.isTrue();
  }

  /** Carries out a call of {@code Usage} or of the test's harness. */
  void serve(NativeCall call);

  /** A new term that is 0 or 1, where the answer must not depend on which. */
  default Term freeOrder() {
    throw new IllegalStateException("Separate paths follow the real order");
  }
}
