package io.github.junitreliability.vm;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;

/** Knows which inputs a machine stands for. */
public interface PathContext {
  /**
   * Whether the condition holds. If it can go both ways, the oracle {@linkplain Machine#fork forks}
   * the machine, and the twin runs the present instruction again; so an instruction makes all its
   * decisions before it changes anything.
   */
  boolean decide(Cond condition);

  /** The term's value; forks over all that it can have. */
  long concretise(Term term);

  /** An equal term that uses what is known on this path. */
  Term simplify(Term term);

  /** Forks over the values of the term's variables if they are few, and says whether it did. */
  boolean fixVariables(Term term);

  /** Carries out a call of {@code Usage} or of the test's harness. */
  void serve(NativeCall call);
}
