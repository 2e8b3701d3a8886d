package io.github.junitreliability.input;

import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * Writes an input as an array of longs, one for each scalar of its parameters, lengths included.
 */
public final class Coding {
  private final InputSpace space;
  private final List<InputType> inputTypes;
  private final List<ScalarType> leaves;
  private final Map<Var, Integer> slots = new HashMap<>();

  Coding(InputSpace space) {
    this.space = space;
    this.inputTypes = Parameter.typesOf(space.parameters());
    this.leaves = InputType.scalarsOf(inputTypes);
    leaves.forEach(leaf -> slots.put(leaf.variable(), slots.size()));
  }

  /** The type of each parameter. */
  public List<InputType> inputTypes() {
    return inputTypes;
  }

  /** The scalar of each slot. */
  public List<ScalarType> leaves() {
    return leaves;
  }

  /** The slot of a variable, or -1 for one that is no part of a parameter. */
  public int slotOf(Var variable) {
    return slots.getOrDefault(variable, -1);
  }

  /** Whether codes say all of an input but its draws. They cannot say a linked structure. */
  public boolean isComplete() {
    return space.parameters().stream().noneMatch(it -> it.type() instanceof OpaqueType.Linked);
  }

  public Valuation valuationOf(long[] codes) {
    Map<Var, Long> values = new HashMap<>();
    for (int slot = 0; slot < leaves.size(); slot++) {
      values.put(leaves.get(slot).variable(), codes[slot]);
    }
    return new Valuation(values);
  }

  public Input inputAt(long[] codes) {
    return space.inputAt(valuationOf(codes));
  }

  /** The variables that make a point's input: not the elements beyond a sequence's length. */
  public List<Var> variablesInUse(Valuation point) {
    return InputType.scalarsAt(inputTypes, point::get).stream()
        .map(ScalarType::variable)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The code of each variable in an array. One that has no slot has just one value. */
  public ToLongFunction<Var> reader(long[] codes) {
    return variable -> {
      int slot = slotOf(variable);
      return slot < 0 ? variable.lo() : codes[slot];
    };
  }
}
