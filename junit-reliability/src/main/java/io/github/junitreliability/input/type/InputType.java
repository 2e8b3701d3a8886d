package io.github.junitreliability.input.type;

import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.term.Var;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A parameter, or a part of one, as a tree over variables. A new kind of input is a {@link
 * DerivedType}, which every decider handles without knowing it.
 *
 * <p>Alternatives that exclude each other may share variables.
 */
public sealed interface InputType
    permits ScalarType, CompositeType, SelectingType, DerivedType, NullType, OpaqueType {
  /** Its Java type. */
  Class<?> type();

  /** The types directly within it that hold its variables. */
  default List<InputType> parts() {
    return List.of();
  }

  /** Those of its parts that matter to the value with these codes. */
  default List<InputType> partsAt(ToLongFunction<Var> codes) {
    return parts();
  }

  /** The value with these codes, as a replay string has it. */
  String text(ToLongFunction<Var> codes);

  /** Reads what {@link #text} writes, and puts the codes of that value in the map. */
  void parse(Cursor in, Map<Var, Long> codes);

  /** Builds the value with these codes from a loader's classes. Throws what a factory throws. */
  @Nullable Object build(ToLongFunction<Var> codes, ClassLoader loader)
      throws RejectedInputException;

  /** Its scalars, lengths and selectors included, in order and each once. */
  default List<ScalarType> scalars() {
    return scalarsOf(List.of(this));
  }

  static List<ScalarType> scalarsOf(Collection<? extends InputType> types) {
    return scalarsOf(types, InputType::parts);
  }

  /** The scalars that make the values with these codes: not those beyond a length, for example. */
  static List<ScalarType> scalarsAt(
      Collection<? extends InputType> types, ToLongFunction<Var> codes) {
    return scalarsOf(types, type -> type.partsAt(codes));
  }

  private static List<ScalarType> scalarsOf(
      Collection<? extends InputType> types, Function<InputType, List<InputType>> parts) {
    Map<Var, ScalarType> found = new LinkedHashMap<>();
    walk(
        types,
        parts,
        type -> {
          if (type instanceof ScalarType scalar) {
            found.putIfAbsent(scalar.variable(), scalar);
          }
        });
    return List.copyOf(found.values());
  }

  /** Visits some types, and after each the parts that a function gives. */
  static void walk(
      Collection<? extends InputType> types,
      Function<InputType, List<InputType>> parts,
      Consumer<InputType> visitor) {
    for (InputType type : types) {
      visitor.accept(type);
      walk(parts.apply(type), parts, visitor);
    }
  }
}
