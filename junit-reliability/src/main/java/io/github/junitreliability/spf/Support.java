package io.github.junitreliability.spf;

import io.github.junitreliability.input.Parameter;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.input.type.SequenceType;
import io.github.junitreliability.path.Subject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.List;

/** Checks that a test uses only features that the SPF engine supports. */
final class Support {
  private Support() {}

  /** Refuses a test for which no driver can be written. */
  static void require(Subject subject) {
    for (Parameter parameter : subject.inputs().parameters()) {
      if (!covers(parameter.type())) {
        throw refusal(
            "the parameter "
                + parameter.name()
                + ", only integral, boolean and enum parameters and arrays of them");
      }
    }
    if (!subject.inputs().predicates().isEmpty()) {
      throw refusal("a profile that calls a predicate");
    }
    if (subject.mockStrictness() != null) {
      throw refusal("mocks");
    }
    if (!subject.foreignFields().isEmpty()) {
      List<String> names = subject.foreignFields().stream().map(Field::getName).sorted().toList();
      throw refusal("fields that another extension sets: " + String.join(", ", names));
    }
    for (int level = 0; level < subject.classes().size(); level++) {
      for (Constructor<?> constructor : subject.classes().get(level).getDeclaredConstructors()) {
        if (constructor.getParameterCount() > Math.min(level, 1)) {
          throw refusal("the parameters of the constructor of " + constructor.getName());
        }
      }
    }
    for (var callbacks : List.of(subject.beforeAll(), subject.beforeEach(), subject.afterEach())) {
      for (Subject.Callback callback : callbacks) {
        if (callback.method().getParameterCount() > 0) {
          throw refusal("the parameters of " + callback.method().getName());
        }
      }
    }
  }

  private static boolean covers(InputType type) {
    if (type instanceof ScalarType scalar) {
      return scalar.type().isEnum()
          || (scalar.type().isPrimitive() && scalar.domain() instanceof ScalarDomain.Integral);
    }
    return type instanceof SequenceType sequence
        && sequence.type().isArray()
        && sequence.elements().stream().allMatch(Support::covers);
  }

  private static ConfigurationException refusal(String what) {
    return new ConfigurationException(
        "the SPF engine does not take " + what + ". Use the built-in engine, Engine.BUILT_IN.");
  }
}
