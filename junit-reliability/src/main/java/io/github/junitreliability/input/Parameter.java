package io.github.junitreliability.input;

import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.OpaqueType;
import java.util.List;

/** A parameter of the test, under the name that profiles and reports use. */
public record Parameter(String name, InputType type) {
  /** Whether it is left to another extension. */
  public boolean isForeign() {
    return type instanceof OpaqueType.Foreign;
  }

  /** Whether a replay string gives its value. */
  boolean hasText() {
    return !isForeign() && !(type instanceof OpaqueType.Stimuli);
  }

  static List<InputType> typesOf(List<Parameter> parameters) {
    return parameters.stream().map(Parameter::type).toList();
  }
}
