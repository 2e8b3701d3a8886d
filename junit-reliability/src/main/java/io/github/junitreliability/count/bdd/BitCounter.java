package io.github.junitreliability.count.bdd;

import static io.github.junitreliability.count.bdd.Circuit.gateOf;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.term.All;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Counts conditions made of masks, shifts, xor, bit counts, sums, comparisons, small factors and
 * divisors, and integers rounded to floating point, on variables of any width.
 */
public final class BitCounter {
  /** Each order of the inputs is tried at each size, so a bad order does not hold up a good one. */
  private static final int[] MAX_NODES = {1 << 14, 1 << 17, 1 << 20};

  private static final int STEPS_PER_NODE = 8;

  /** Diagrams recurse once for each input. */
  private static final int MAX_INPUTS = 2048;

  private static final int MAX_GATES = 1 << 18;

  private final Circuit circuit = new Circuit(MAX_GATES);
  private final List<Integer> outputs = new ArrayList<>();

  private BitCounter() {}

  /**
   * The number of values of the variables, each from its lo to its hi whatever its distribution,
   * for which every condition holds. The variables include all that the conditions mention. Empty
   * if an operation has no small diagram, the variables have more than 2,048 bits, or the budget
   * ends.
   */
  public static Optional<BigInteger> count(
      List<Var> variables, List<Cond> conditions, Budget budget) {
    try {
      return new BitCounter().tryOrders(variables, conditions, budget);
    } catch (TooHard e) {
      return Optional.empty();
    }
  }

  private Optional<BigInteger> tryOrders(
      List<Var> variables, List<Cond> conditions, Budget budget) {
    BitBlaster translator = new BitBlaster(circuit);
    for (Cond condition : conditions) {
      for (Cond part : condition instanceof All all ? all.parts() : List.of(condition)) {
        outputs.add(translator.wire(part));
      }
    }
    for (Var variable : variables) {
      outputs.add(translator.inRange(variable));
    }
    List<Integer> byPosition = VariableOrders.byPosition(variables, translator);
    if (!budget.spend(circuit.size()) || byPosition.size() > MAX_INPUTS) {
      return Optional.empty();
    }
    List<Integer> byUse = null;
    for (int maxNodes : MAX_NODES) {
      Optional<BigInteger> count = attempt(byPosition, byPosition.size(), maxNodes, budget);
      if (count.isEmpty()) {
        byUse = byUse == null ? VariableOrders.byUse(circuit, outputs, budget) : byUse;
        count =
            byUse.equals(byPosition) ? count : attempt(byUse, byPosition.size(), maxNodes, budget);
      }
      if (count.isPresent()) {
        return count;
      }
    }
    return Optional.empty();
  }

  /** The order may leave out inputs that no output reads. */
  private Optional<BigInteger> attempt(
      List<Integer> order, int inputs, int maxNodes, Budget budget) {
    Bdd diagram = new Bdd(maxNodes, budget.atMost((long) STEPS_PER_NODE * maxNodes));
    int[] edges = new int[circuit.size()];
    try {
      for (int level = 1; level <= order.size(); level++) {
        edges[order.get(level - 1)] = diagram.input(level);
      }
      BitSet read = gatesRead();
      for (int gate = read.nextSetBit(0); gate >= 0; gate = read.nextSetBit(gate + 1)) {
        if (circuit.isInner(gate)) {
          edges[gate] =
              diagram.choose(
                  edgeOf(circuit.operand(gate, 0), edges),
                  edgeOf(circuit.operand(gate, 1), edges),
                  edgeOf(circuit.operand(gate, 2), edges));
        }
      }
      int all = Circuit.TRUE;
      for (int output : outputs) {
        all = diagram.choose(all, edgeOf(output, edges), Circuit.FALSE);
      }
      return Optional.of(diagram.count(all, inputs));
    } catch (TooHard e) {
      return Optional.empty();
    }
  }

  private static int edgeOf(int wire, int[] edges) {
    return edges[gateOf(wire)] ^ (wire & 1);
  }

  /** The gates that an output depends on. */
  private BitSet gatesRead() {
    BitSet read = new BitSet();
    for (int output : outputs) {
      read.set(gateOf(output));
    }
    for (int gate = read.length() - 1; gate > 0; gate = read.previousSetBit(gate - 1)) {
      for (int which = 0; circuit.isInner(gate) && which < Circuit.FAN_IN; which++) {
        read.set(gateOf(circuit.operand(gate, which)));
      }
    }
    return read;
  }
}
