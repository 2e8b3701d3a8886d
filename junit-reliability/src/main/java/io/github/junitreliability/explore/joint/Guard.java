package io.github.junitreliability.explore.joint;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The inputs of a state: those of an earlier state for which a condition holds. */
final class Guard {
  static final Guard ALL = new Guard(null, Cond.TRUE);
  private static final int MOST_SLICED = 200;

  final @Nullable Guard parent;
  final Cond condition;
  final int height;

  private Guard(@Nullable Guard parent, Cond condition) {
    this.parent = parent;
    this.condition = condition;
    this.height = parent == null ? 0 : parent.height + 1;
  }

  Guard and(Cond more) {
    return more.isTrue() ? this : new Guard(this, more);
  }

  /** Its conditions, from the first. */
  List<Cond> conditions() {
    List<Cond> parts = new ArrayList<>();
    for (Guard each = this; each.parent != null; each = each.parent) {
      parts.add(each.condition);
    }
    Collections.reverse(parts);
    return parts;
  }

  /**
   * Its conditions without those that share no variable with the last, even through others. So
   * states that differ in a length alone ask the prover the same questions.
   */
  List<Cond> slice() {
    List<Cond> all = conditions();
    if (height > MOST_SLICED) {
      return all;
    }
    Set<Var> variables = new HashSet<>(condition.variables());
    Set<Cond> bearing = new HashSet<>(Set.of(condition));
    for (int known = 0; known < bearing.size(); ) {
      known = bearing.size();
      for (Cond each : all) {
        if (!bearing.contains(each) && each.variables().stream().anyMatch(variables::contains)) {
          bearing.add(each);
          variables.addAll(each.variables());
        }
      }
    }
    return all.stream().filter(bearing::contains).toList();
  }

  /** Whether a term or condition reads a variable that none of its own do. */
  boolean leavesFree(Node other) {
    Set<Var> free = new HashSet<>(other.variables());
    for (Guard each = this; each != null && !free.isEmpty(); each = each.parent) {
      each.condition.variables().forEach(free::remove);
    }
    return !free.isEmpty();
  }
}
