package io.github.junitreliability.term;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Rebuilds terms and conditions with variables replaced, visiting each shared part once. */
public final class Substitution {
  private final Function<Var, @Nullable Term> replacements;
  private final Map<Atom, Term> atoms = new HashMap<>();
  private final Map<Cond, Cond> conditions = new HashMap<>();
  private int summands;

  /** The function gives a variable's replacement, or null to keep it. */
  public Substitution(Function<Var, @Nullable Term> replacements) {
    this.replacements = replacements;
  }

  /** Also replaces an atom, wherever it occurs. */
  public Substitution replacing(Atom atom, Term replacement) {
    atoms.put(atom, replacement);
    return this;
  }

  /** Also replaces a condition, wherever it occurs. */
  public Substitution replacing(Cond condition, Cond replacement) {
    conditions.put(condition, replacement);
    return this;
  }

  /** About how many parts were rebuilt so far: a measure of the work done. */
  public int visited() {
    return atoms.size() + conditions.size() + summands / 2;
  }

  public Term apply(Term term) {
    Term[] values = new Term[term.size()];
    boolean changed = false;
    for (int i = 0; i < term.size(); i++) {
      Atom atom = term.atom(i);
      Term rebuilt = atoms.get(atom);
      if (rebuilt == null) {
        rebuilt = atom.rebuild(this);
        atoms.put(atom, rebuilt);
      }
      values[i] = rebuilt;
      changed |= !atom.equals(rebuilt.asAtom());
    }
    summands += values.length;
    return changed ? term.withAtoms(values) : term;
  }

  public Cond apply(Cond condition) {
    Cond rebuilt = conditions.get(condition);
    if (rebuilt == null) {
      rebuilt = condition.rebuild(this);
      conditions.put(condition, rebuilt);
    }
    return rebuilt;
  }

  public List<Cond> apply(List<Cond> parts) {
    List<Cond> rebuilt = new ArrayList<>(parts.size());
    for (Cond part : parts) {
      rebuilt.add(apply(part));
    }
    return rebuilt;
  }

  Term replacement(Var variable) {
    Term replacement = replacements.apply(variable);
    return replacement == null ? variable.term() : replacement;
  }
}
