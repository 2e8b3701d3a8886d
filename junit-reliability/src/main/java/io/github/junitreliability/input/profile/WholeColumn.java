package io.github.junitreliability.input.profile;

import io.github.junitreliability.input.file.DataRow;
import io.github.junitreliability.input.scalar.Literals;
import io.github.junitreliability.input.scalar.SelectorDomain;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.input.type.CompositeType;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.NullType;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.input.type.UnionType;
import io.github.junitreliability.input.type.WrapperType;
import io.github.junitreliability.term.Var;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongBiFunction;

/**
 * A column whose cells are whole values of an input that has several variables, such as a string, a
 * set, or anything that may be null. A cell is written as in a replay string, without the quotes.
 */
record WholeColumn(String name, InputType type, int position) {

  /** The parameters and their named parts that are no scalars, by name. */
  static Map<String, InputType> candidates(Map<String, InputType> parameters) {
    Map<String, InputType> found = new LinkedHashMap<>();
    parameters.forEach((name, type) -> collect(name, type, found));
    return found;
  }

  private static void collect(String name, InputType type, Map<String, InputType> found) {
    if (!(type instanceof ScalarType || type instanceof OpaqueType)) {
      found.put(name, type);
    }
    for (int i = 0; type instanceof CompositeType record && i < record.parts().size(); i++) {
      collect(name + "." + record.names().get(i), record.parts().get(i), found);
    }
  }

  /** The scalar that it is where it is not absent, if it is one. */
  Optional<ScalarType> content() {
    return present() instanceof ScalarType scalar ? Optional.of(scalar) : Optional.empty();
  }

  private InputType present() {
    InputType held = mayBeAbsent() ? ((UnionType) type).option(1) : type;
    while (held instanceof WrapperType wrapper) {
      held = wrapper.content();
    }
    return held;
  }

  private boolean mayBeAbsent() {
    return type instanceof UnionType union
        && union.selector().domain() instanceof SelectorDomain
        && (union.option(0) instanceof NullType || union.option(0) instanceof WrapperType);
  }

  boolean isAbsent(DataRow row) {
    return mayBeAbsent() && row.isNull(position);
  }

  /**
   * The codes of a cell's value, by a reader of scalars. Variables that do not matter have none.
   */
  Map<Var, Long> codes(DataRow row, ToLongBiFunction<ScalarType, String> scalars) {
    String cell = row.cell(position);
    if (row.marksNulls() && row.isNull(position) && !mayBeAbsent()) {
      throw new ConfigurationException(name + " is missing or null. Fill it in, or allow nulls.");
    }
    Map<Var, Long> codes = new HashMap<>();
    if (mayBeAbsent()) {
      Var selector = ((UnionType) type).selector().variable();
      codes.put(selector, isAbsent(row) ? 0L : 1L);
      if (selector.distribution().weight(codes.get(selector)).signum() == 0) {
        throw new ConfigurationException(
            "%s = %s is outside its domain. Correct the row, or nulls."
                .formatted(name, ConfigurationException.quote(cell)));
      }
    }
    if (isAbsent(row)) {
      return codes;
    }
    if (present() instanceof ScalarType scalar) {
      codes.put(scalar.variable(), scalars.applyAsLong(scalar, cell));
    } else {
      Cursor in =
          Cursor.over(
              present().type() == String.class ? Literals.of(cell) : cell, "column " + name);
      present().parse(in, codes);
      in.expectEnd();
    }
    return codes;
  }
}
