package io.github.junitreliability.vm;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;

/** Before the test there are no inputs, so nothing is symbolic. */
public final class NoInputs implements PathContext {
  @Override
  public boolean decide(Cond condition) {
    throw new IllegalStateException("no inputs");
  }

  @Override
  public long concretise(Term term) {
    throw new IllegalStateException("no inputs");
  }

  @Override
  public Term simplify(Term term) {
    return term;
  }

  @Override
  public boolean fixVariables(Term term) {
    return false;
  }

  @Override
  public void serve(NativeCall call) {
    throw call.unmodelled();
  }
}
