package io.github.junitreliability.count.bdd;

import static io.github.junitreliability.count.bdd.Circuit.gateOf;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * Orders of a circuit's inputs, from the bottom of a diagram up. Its size depends on the choice.
 */
final class VariableOrders {
  private VariableOrders() {}

  /** The variables' bits side by side, which suits sums and comparisons; selectors are on top. */
  static List<Integer> byPosition(List<Var> variables, BitBlaster translator) {
    List<Integer> order = new ArrayList<>();
    List<Integer> selectors = new ArrayList<>();
    for (int position = 0; position < Long.SIZE; position++) {
      for (Var variable : variables) {
        BitVector word = translator.word(variable);
        if (position < word.width() && word.bit(position) != Circuit.FALSE) {
          (translator.isSelector(variable) ? selectors : order).add(gateOf(word.bit(position)));
        }
      }
    }
    order.addAll(selectors);
    return order;
  }

  /**
   * The inputs as depth-first walks from the outputs meet them, deepest operand first. That puts
   * bits together which meet only after a shift. Each later output's new inputs are slipped in
   * after the known ones that it read last (the interleaving of Fujii, Ootomo and Hori).
   */
  static List<Integer> byUse(Circuit circuit, List<Integer> outputs, Budget budget) {
    int[] depth = new int[circuit.size()];
    for (int gate = 1; gate < depth.length; gate++) {
      for (int which = 0; circuit.isInner(gate) && which < Circuit.FAN_IN; which++) {
        depth[gate] = Math.max(depth[gate], 1 + depth[gateOf(circuit.operand(gate, which))]);
      }
    }
    Comparator<Integer> shallowFirst = Comparator.comparingInt(gate -> depth[gate]);
    List<Integer> order = new ArrayList<>();
    for (int output : outputs) {
      BitSet seen = new BitSet();
      Deque<Integer> stack = new ArrayDeque<>(List.of(gateOf(output)));
      int cursor = 0;
      while (!stack.isEmpty()) {
        int gate = stack.pop();
        if (gate == 0 || seen.get(gate)) {
          continue;
        }
        seen.set(gate);
        if (circuit.isInner(gate)) {
          List<Integer> operands = new ArrayList<>();
          for (int which = 0; which < Circuit.FAN_IN; which++) {
            operands.add(gateOf(circuit.operand(gate, which)));
          }
          operands.sort(shallowFirst);
          operands.forEach(stack::push);
        } else if (order.contains(gate)) {
          cursor = order.indexOf(gate) + 1;
        } else {
          order.add(cursor++, gate);
        }
      }
      if (!budget.spend(4L * seen.cardinality())) {
        throw new TooHard();
      }
    }
    return order;
  }
}
