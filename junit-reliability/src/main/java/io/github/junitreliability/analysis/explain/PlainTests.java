package io.github.junitreliability.analysis.explain;

import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.Parameter;
import io.github.junitreliability.input.type.JavaExpressions;
import io.github.junitreliability.input.type.OpaqueType;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;

/** Writes an ordinary JUnit test that calls a reliability test's method with one input. */
final class PlainTests {
  private static final int LONGEST = 2_000;

  private final Method test;
  private final JavaExpressions source;
  private int written;

  PlainTests(Method test) {
    this.test = test;
    this.source = new JavaExpressions(test);
  }

  /** Null if a call cannot repeat the run: it needs draws or a schedule, or cannot be spelt. */
  @Nullable String of(Input input, List<String> stimuli) {
    if (input.draws().size() != stimuli.size() || !input.schedule().isEmpty()) {
      return null;
    }
    StringJoiner arguments = new StringJoiner(", ");
    StringJoiner passed = new StringJoiner(", ");
    try {
      for (int i = 0; i < input.parameters().size(); i++) {
        Parameter parameter = input.parameters().get(i);
        if (parameter.isForeign()) {
          passed.add(declaration(test.getParameters()[i], parameter.name()));
          arguments.add(parameter.name());
        } else if (parameter.type() instanceof OpaqueType.Stimuli model && !stimuli.isEmpty()) {
          arguments.add(use(model.stimulusType(), stimuli));
        } else {
          arguments.add(source.of(parameter.type(), input.point()::get));
        }
      }
    } catch (JavaExpressions.Inexpressible e) {
      return null;
    }
    String name = test.getName() + "Example" + (++written == 1 ? "" : String.valueOf(written));
    return arguments.length() > LONGEST
        ? null
        : "@Test\nvoid "
            + name
            + "("
            + passed
            + ")"
            + throwsClause()
            + " {\n  "
            + test.getName()
            + "("
            + arguments
            + ");\n}";
  }

  private String throwsClause() {
    for (Class<?> thrown : test.getExceptionTypes()) {
      if (!Exception.class.isAssignableFrom(thrown)) {
        return " throws Throwable";
      }
    }
    return test.getExceptionTypes().length == 0 ? "" : " throws Exception";
  }

  private String use(Class<?> type, List<String> stimuli) throws JavaExpressions.Inexpressible {
    StringJoiner all = new StringJoiner(", ", source.name(List.class) + ".of(", ")");
    for (String stimulus : stimuli) {
      all.add(type.isEnum() ? source.name(type) + "." + stimulus : source.literal(stimulus));
    }
    return all.toString();
  }

  /** A parameter that another extension supplies, if its annotations have no attributes set. */
  private String declaration(java.lang.reflect.Parameter parameter, String name)
      throws JavaExpressions.Inexpressible {
    StringBuilder text = new StringBuilder();
    for (Annotation annotation : parameter.getAnnotations()) {
      if (!isBare(annotation)) {
        throw new JavaExpressions.Inexpressible();
      }
      text.append('@').append(annotation.annotationType().getSimpleName()).append(' ');
    }
    return text + source.name(parameter.getType()) + " " + name;
  }

  private static boolean isBare(Annotation annotation) {
    for (Method attribute : annotation.annotationType().getDeclaredMethods()) {
      if (!Objects.deepEquals(
          ReflectionSupport.invokeMethod(attribute, annotation), attribute.getDefaultValue())) {
        return false;
      }
    }
    return true;
  }
}
