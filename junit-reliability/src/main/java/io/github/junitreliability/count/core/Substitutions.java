package io.github.junitreliability.count.core;

import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Substitution;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.util.Map;

/** The substitutions that counters make. */
public final class Substitutions {
  /** What it costs to rebuild an atom or a condition. */
  public static final long STEPS_PER_NODE = 12;

  private Substitutions() {}

  public static Substitution of(Map<Var, Term> replacements) {
    return new Substitution(replacements::get);
  }

  public static Substitution replacing(Atom atom, Term replacement) {
    return of(Map.of()).replacing(atom, replacement);
  }

  public static Substitution assuming(Cond condition) {
    return of(Map.of()).replacing(condition, Cond.TRUE).replacing(condition.not(), Cond.FALSE);
  }

  /** Replaces each restricted variable by the input that it came from. */
  public static Substitution toOrigins() {
    return new Substitution(variable -> variable.origin().term());
  }
}
