package io.github.junitreliability.count.bdd;

import static io.github.junitreliability.count.bdd.Circuit.FALSE;
import static io.github.junitreliability.count.bdd.Circuit.TRUE;

import io.github.junitreliability.count.core.Budget;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/**
 * Reduced ordered binary decision diagrams (Bryant), with negated edges. An edge is numbered like a
 * wire, the highest level is tested first, and a node's low edge is never negated.
 */
final class Bdd {
  private static final int LEVEL = 0;
  static final int LOW = 1;
  static final int HIGH = 2;

  /** Steps are paid in batches of this many. */
  private static final int BATCH = 256;

  private final UniqueTable nodes;
  private Budget budget;

  /** Three operands and their result to a slot; a newer entry evicts an older. */
  private int[] recent = new int[4 * 256];

  private int unpaid;

  Bdd(int maxNodes, Budget budget) {
    nodes = new UniqueTable(maxNodes);
    this.budget = budget;
  }

  void spendFrom(Budget other) {
    budget = other;
  }

  /** The function that is the input at a level, from 1 up. */
  int input(int level) {
    return node(level, FALSE, TRUE);
  }

  int choose(int test, int then, int otherwise) {
    if (test == FALSE || then == otherwise) {
      return otherwise;
    }
    if ((test & 1) == 1) {
      return choose(test ^ 1, otherwise, then);
    }
    if ((otherwise & 1) == 1) {
      return choose(test, then ^ 1, otherwise ^ 1) ^ 1;
    }
    if (then == TRUE && otherwise == FALSE) {
      return test;
    }
    int slot = slotOf(test, then, otherwise);
    if (recent[slot] == test && recent[slot + 1] == then && recent[slot + 2] == otherwise) {
      return recent[slot + 3];
    }
    pay();
    int level = Math.max(level(test), Math.max(level(then), level(otherwise)));
    int low =
        choose(follow(test, level, LOW), follow(then, level, LOW), follow(otherwise, level, LOW));
    int high =
        choose(
            follow(test, level, HIGH), follow(then, level, HIGH), follow(otherwise, level, HIGH));
    int result = node(level, low, high);
    if (nodes.size() > recent.length / 2) {
      recent = new int[4 * recent.length];
    }
    slot = slotOf(test, then, otherwise);
    recent[slot] = test;
    recent[slot + 1] = then;
    recent[slot + 2] = otherwise;
    recent[slot + 3] = result;
    return result;
  }

  /** The assignments to the inputs at levels 1 to {@code levels} that satisfy a function. */
  BigInteger count(int edge, int levels) {
    return count(edge, BigInteger.ONE.shiftLeft(levels), new BigInteger[nodes.size()]);
  }

  private BigInteger count(int edge, BigInteger all, BigInteger[] known) {
    int node = edge >> 1;
    if (known[node] == null) {
      pay();
      known[node] =
          node == 0
              ? BigInteger.ZERO
              : count(nodes.get(node, LOW), all, known)
                  .add(count(nodes.get(node, HIGH), all, known))
                  .shiftRight(1);
    }
    return (edge & 1) == 0 ? known[node] : all.subtract(known[node]);
  }

  /** The levels of the inputs on which a function depends. */
  Set<Integer> levels(int edge) {
    BitSet reached = new BitSet();
    reached.set(edge >> 1);
    Set<Integer> levels = new HashSet<>();
    for (int node = edge >> 1; node > 0; node = reached.previousSetBit(node - 1)) {
      levels.add(nodes.get(node, LEVEL));
      reached.set(nodes.get(node, LOW) >> 1);
      reached.set(nodes.get(node, HIGH) >> 1);
    }
    return levels;
  }

  private void pay() {
    if (++unpaid == BATCH) {
      unpaid = 0;
      if (!budget.spend(2L * BATCH)) {
        throw new TooHard();
      }
    }
  }

  private int slotOf(int a, int b, int c) {
    return (UniqueTable.hash(a, b, c) << 2) & (recent.length - 1);
  }

  int level(int edge) {
    return nodes.get(edge >> 1, LEVEL);
  }

  /** The edge for one value, {@link #LOW} or {@link #HIGH}, of the input at a level. */
  int follow(int edge, int level, int side) {
    return level(edge) == level ? nodes.get(edge >> 1, side) ^ (edge & 1) : edge;
  }

  private int node(int level, int low, int high) {
    int negated = low & 1;
    return low == high
        ? low
        : (nodes.numberOf(level, low ^ negated, high ^ negated) << 1) | negated;
  }
}
