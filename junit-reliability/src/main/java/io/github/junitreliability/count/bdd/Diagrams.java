package io.github.junitreliability.count.bdd;

import io.github.junitreliability.count.core.Budget;
import java.util.Arrays;
import java.util.Map;

/** The decision diagram of each wire of a circuit, built when first asked for. */
final class Diagrams {
  /** A wire whose diagram is too large, or reads an input that has no level. */
  static final int NONE = -1;

  private static final int UNBUILT = -2;
  private static final int MAX_NODES = 1 << 21;

  final Bdd bdd = new Bdd(MAX_NODES, new Budget(0));
  private final Circuit circuit;
  private final Map<Integer, Integer> levels;
  private int[] edges = {Circuit.FALSE};

  /** Whether there was no room for a node. */
  private boolean full;

  /**
   * @param levels the level of an input, by its gate
   */
  Diagrams(Circuit circuit, Map<Integer, Integer> levels) {
    this.circuit = circuit;
    this.levels = levels;
  }

  boolean isFull() {
    return full;
  }

  /** The edge of a wire, or {@link #NONE}. Once the budget is spent, another call can go on. */
  int of(int wire, Budget budget) {
    if (edges.length < circuit.size()) {
      int known = edges.length;
      edges = Arrays.copyOf(edges, 2 * circuit.size());
      Arrays.fill(edges, known, edges.length, UNBUILT);
    }
    bdd.spendFrom(budget);
    try {
      return edge(wire);
    } catch (TooHard e) {
      full |= budget.spend(1);
      return NONE;
    }
  }

  private int edge(int wire) {
    int gate = Circuit.gateOf(wire);
    if (edges[gate] == UNBUILT) {
      edges[gate] = build(gate);
    }
    return edges[gate] == NONE ? NONE : edges[gate] ^ (wire & 1);
  }

  private int build(int gate) {
    if (!circuit.isInner(gate)) {
      Integer level = levels.get(gate);
      return level == null ? NONE : bdd.input(level);
    }
    int test = edge(circuit.operand(gate, 0));
    if (test == NONE || test == Circuit.TRUE || test == Circuit.FALSE) {
      return test == NONE ? NONE : edge(circuit.operand(gate, test == Circuit.TRUE ? 1 : 2));
    }
    int then = edge(circuit.operand(gate, 1));
    int otherwise = then == NONE ? NONE : edge(circuit.operand(gate, 2));
    return otherwise == NONE ? NONE : bdd.choose(test, then, otherwise);
  }
}
