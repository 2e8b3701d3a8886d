package io.github.junitreliability.input;

import io.github.junitreliability.input.domain.Layout;
import io.github.junitreliability.input.domain.Shape;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes an input as an array of longs, one for each scalar of its parameters, lengths included.
 */
public final class Coding {
  private final InputSpace space;
  private final List<Layout> layouts;
  private final List<Layout.Leaf> leaves;
  private final Map<Var, Integer> slots = new HashMap<>();

  Coding(InputSpace space, Collection<Layout> layouts) {
    this.space = space;
    this.layouts = List.copyOf(layouts);
    this.leaves = Layout.leavesOf(layouts);
    leaves.forEach(leaf -> slots.put(leaf.variable(), slots.size()));
  }

  /** The layout of each parameter. */
  public List<Layout> layouts() {
    return layouts;
  }

  /** The scalar of each slot. */
  public List<Layout.Leaf> leaves() {
    return leaves;
  }

  /** The slot of a variable, or -1 for one that is no part of a parameter. */
  public int slotOf(Var variable) {
    return slots.getOrDefault(variable, -1);
  }

  /** Whether codes say all of an input but its draws. They cannot say a linked structure. */
  public boolean isComplete() {
    return space.parameters().stream().noneMatch(it -> it.shape() instanceof Shape.Structure);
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
    List<Var> used = new ArrayList<>();
    layouts.forEach(layout -> collect(layout, point, used));
    return used;
  }

  private static void collect(Layout layout, Valuation point, List<Var> used) {
    if (layout instanceof Layout.Leaf leaf) {
      used.add(leaf.variable());
    } else if (layout instanceof Layout.Sequence sequence) {
      Var length = sequence.length().variable();
      used.add(length);
      sequence
          .elements()
          .subList(0, (int) point.get(length))
          .forEach(each -> collect(each, point, used));
    } else if (layout instanceof Layout.Composite composite) {
      composite.components().forEach(each -> collect(each, point, used));
    }
  }
}
