package io.github.junitreliability.term;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** A disjunction of two or more conditions. */
public final class Any extends Cond {
  private final List<Cond> parts;
  private final boolean disjoint;

  Any(List<Cond> parts, boolean disjoint) {
    super(digestOf(disjoint ? 'U' : '|', parts));
    this.parts = parts;
    this.disjoint = disjoint;
  }

  static Cond disjoint(Collection<? extends Cond> conditions) {
    List<Cond> kept = new ArrayList<>(conditions);
    kept.removeAll(List.of(FALSE));
    if (kept.size() < 2 || kept.contains(TRUE)) {
      return kept.size() == 1 ? kept.get(0) : kept.isEmpty() ? FALSE : TRUE;
    }
    if (kept.stream().allMatch(Range.class::isInstance)) {
      Cond joined = any(kept);
      if (!(joined instanceof Any)) {
        return joined;
      }
    }
    return new Any(canonical(kept), true);
  }

  public List<Cond> parts() {
    return parts;
  }

  /** Whether no two parts hold together. */
  public boolean disjoint() {
    return disjoint;
  }

  @Override
  Cond negate() {
    return all(negations(parts));
  }

  @Override
  Cond rebuild(Substitution substitution) {
    List<Cond> rebuilt = substitution.apply(parts);
    return rebuilt.equals(parts) ? this : disjoint ? union(rebuilt) : any(rebuilt);
  }

  @Override
  public List<Cond> children() {
    return parts;
  }

  @Override
  public String toString() {
    return join(parts, " || ");
  }
}
