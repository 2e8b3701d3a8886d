package io.github.junitreliability.count.bdd;

import io.github.junitreliability.count.core.Budget;
import java.util.Arrays;

/** The decision diagram of each wire of an {@link Encoding}, built when first asked for. */
final class Diagrams {
  /** A wire whose diagram is too large, or reads an input that is no variable's bit. */
  static final int NONE = -1;

  private static final int UNBUILT = -2;

  final Bdd bdd;
  private final Circuit circuit;
  private final Encoding encoding;
  private int[] edges = {Circuit.FALSE};

  Diagrams(Circuit circuit, Encoding encoding, int maxNodes) {
    this.circuit = circuit;
    this.encoding = encoding;
    this.bdd = new Bdd(maxNodes, new Budget(0));
  }

  /** The edge of a wire, or {@link #NONE}. */
  int of(int wire, Budget budget) {
    if (edges.length < circuit.size()) {
      int known = edges.length;
      edges = Arrays.copyOf(edges, 2 * circuit.size());
      Arrays.fill(edges, known, edges.length, UNBUILT);
    }
    bdd.spendFrom(budget);
    return edge(wire);
  }

  private int edge(int wire) {
    int gate = Circuit.gateOf(wire);
    if (edges[gate] == UNBUILT) {
      try {
        edges[gate] = build(gate);
      } catch (TooHard e) {
        edges[gate] = NONE;
      }
    }
    return edges[gate] == NONE ? NONE : edges[gate] ^ (wire & 1);
  }

  private int build(int gate) {
    if (!circuit.isInner(gate)) {
      Integer level = encoding.levels.get(gate);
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
