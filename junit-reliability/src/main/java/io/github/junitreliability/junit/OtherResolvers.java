package io.github.junitreliability.junit;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.ReflectionSupport;

/** Asks the other extensions of a test whether they resolve a parameter. */
final class OtherResolvers {
  private OtherResolvers() {}

  private record Question(Parameter getParameter, int getIndex, Optional<Object> getTarget)
      implements ParameterContext {}

  static boolean supply(ExtensionContext context, Parameter parameter) {
    Question question =
        new Question(
            parameter,
            List.of(parameter.getDeclaringExecutable().getParameters()).indexOf(parameter),
            context.getTestInstance());
    try {
      return resolvers(context).stream()
          .anyMatch(
              it ->
                  it instanceof ParameterResolver resolver
                      && resolver.supportsParameter(question, context));
    } catch (RuntimeException cannotTellYet) {
      return false;
    }
  }

  private static List<?> resolvers(ExtensionContext context) {
    List<Object> resolvers = new ArrayList<>();
    List<AnnotatedElement> elements = new ArrayList<>(List.of(context.getRequiredTestMethod()));
    try {
      resolvers.addAll(
          (List<?>)
              JupiterInternals.call(
                  JupiterInternals.registryOf(context), "getExtensions", ParameterResolver.class));
    } catch (ReflectiveOperationException | InaccessibleObjectException closed) {
      elements.add(context.getRequiredTestClass());
    }
    // The registry of JUnit 5.10 lacks the method's own.
    for (AnnotatedElement element : elements) {
      for (ExtendWith with :
          AnnotationSupport.findRepeatableAnnotations(element, ExtendWith.class)) {
        Stream.of(with.value())
            .filter(ParameterResolver.class::isAssignableFrom)
            .filter(type -> resolvers.stream().noneMatch(type::isInstance))
            .forEach(type -> resolvers.add(ReflectionSupport.newInstance(type)));
      }
    }
    return resolvers;
  }
}
