package io.github.junitreliability.term;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What terms, atoms and conditions share: identity by structure, and the variables they read. */
public abstract sealed class Node permits Atom, Cond, Term {
  private static final int MOST_BULK = 1_000_000;

  private final Digest digest;
  private @Nullable List<Var> variables;
  private int height;
  private int bulk;

  Node(Digest digest) {
    this.digest = digest;
  }

  public final Digest digest() {
    return digest;
  }

  /** The nodes directly below this one. */
  public abstract List<? extends Node> children();

  /** The variables that this depends on, in the order of their digests. */
  public final List<Var> variables() {
    List<Var> known = variables;
    if (known == null) {
      known = this instanceof Var self ? List.of(self) : List.of();
      for (Node child : children()) {
        known = union(known, child.variables());
      }
      variables = known;
    }
    return known;
  }

  /** The length of the longest chain of nodes from this one down. */
  public final int height() {
    if (height == 0) {
      int below = 0;
      for (Node child : children()) {
        below = Math.max(below, child.height());
      }
      height = below + 1;
    }
    return height;
  }

  /** The number of nodes when written out as a tree; it stops growing at a million. */
  public final int bulk() {
    if (bulk == 0) {
      int nodes = 1;
      for (Node child : children()) {
        nodes = Math.min(MOST_BULK, nodes + child.bulk());
      }
      bulk = nodes;
    }
    return bulk;
  }

  private static List<Var> union(List<Var> left, List<Var> right) {
    if (left.isEmpty() || left == right) {
      return right;
    }
    List<Var> merged = new ArrayList<>(left.size() + right.size());
    int i = 0;
    int j = 0;
    while (i < left.size() && j < right.size()) {
      int order = left.get(i).digest().compareTo(right.get(j).digest());
      merged.add(order <= 0 ? left.get(i) : right.get(j));
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    merged.addAll(left.subList(i, left.size()));
    merged.addAll(right.subList(j, right.size()));
    return merged.size() == left.size() ? left : List.copyOf(merged);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Node that && digest.equals(that.digest);
  }

  @Override
  public final int hashCode() {
    return digest.hashCode();
  }
}
