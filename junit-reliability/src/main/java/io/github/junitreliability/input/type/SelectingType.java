package io.github.junitreliability.input.type;

import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/** An input in which one variable says which of the others matter. */
public sealed interface SelectingType extends InputType permits SequenceType, UnionType {
  ScalarType selector();

  /** The parts that matter when the selector has this code, apart from the selector. */
  List<InputType> selected(long code);

  /** All that can be selected. */
  List<InputType> selectable();

  @Override
  default List<InputType> parts() {
    return withSelector(selectable());
  }

  @Override
  default List<InputType> partsAt(ToLongFunction<Var> codes) {
    return withSelector(selected(codes.applyAsLong(selector().variable())));
  }

  private List<InputType> withSelector(List<InputType> others) {
    List<InputType> parts = new ArrayList<>(others.size() + 1);
    parts.add(selector());
    parts.addAll(others);
    return parts;
  }
}
