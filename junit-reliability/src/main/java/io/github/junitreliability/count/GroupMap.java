package io.github.junitreliability.count;

import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A persistent map from inputs to their groups: a trie on their digests, copied along one path. */
final class GroupMap {
  private static final int BITS = 3;

  static final GroupMap EMPTY = new GroupMap(new Object[1 << BITS]);

  /** Each is null, a leaf or another map. */
  private final @Nullable Object[] slots;

  /**
   * Only the leaf of a group's first input, its leader, holds the group, so that a new condition on
   * the same variables changes one leaf.
   */
  private record Leaf(Var input, Var leader, @Nullable Group group) {}

  private GroupMap(@Nullable Object[] slots) {
    this.slots = slots;
  }

  private static int slot(Var input, int depth) {
    int shift = depth * BITS;
    long word = shift < Long.SIZE ? input.digest().low() : input.digest().high();
    return (int) (word >>> (shift % Long.SIZE)) & ((1 << BITS) - 1);
  }

  @Nullable Group get(Var input) {
    Object found = this;
    for (int depth = 0; found instanceof GroupMap map; depth++) {
      found = map.slots[slot(input, depth)];
    }
    if (found instanceof Leaf leaf && leaf.input.equals(input)) {
      return leaf.group != null ? leaf.group : get(leaf.leader);
    }
    return null;
  }

  /** This map with the group in place for each of its inputs. */
  GroupMap with(Group group) {
    List<Var> variables = group.variables();
    Var leader = variables.get(0).origin();
    GroupMap map = with(new Leaf(leader, leader, group), 0);
    Group before = variables.size() == 1 ? null : get(leader);
    if (before == null || !before.variables().equals(variables)) {
      for (int i = 1; i < variables.size(); i++) {
        map = map.with(new Leaf(variables.get(i).origin(), leader, null), 0);
      }
    }
    return map;
  }

  private GroupMap with(Leaf leaf, int depth) {
    @Nullable Object[] copy = slots.clone();
    int slot = slot(leaf.input, depth);
    if (slots[slot] instanceof GroupMap map) {
      copy[slot] = map.with(leaf, depth + 1);
    } else if (slots[slot] instanceof Leaf other && !other.input.equals(leaf.input)) {
      copy[slot] = EMPTY.with(other, depth + 1).with(leaf, depth + 1);
    } else {
      copy[slot] = leaf;
    }
    return new GroupMap(copy);
  }

  /** Each group once. */
  List<Group> groups() {
    List<Group> groups = new ArrayList<>();
    collect(groups);
    return groups;
  }

  private void collect(List<Group> groups) {
    for (Object slot : slots) {
      if (slot instanceof GroupMap map) {
        map.collect(groups);
      } else if (slot instanceof Leaf leaf && leaf.group != null) {
        groups.add(leaf.group);
      }
    }
  }
}
