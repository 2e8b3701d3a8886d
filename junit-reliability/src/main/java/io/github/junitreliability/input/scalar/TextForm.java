package io.github.junitreliability.input.scalar;

import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds what makes a value of a class from its text. */
public final class TextForm {
  private static final List<String> PARSERS =
      List.of("parse", "valueOf", "fromString", "forLanguageTag", "getInstance", "of", "create");

  private TextForm() {}

  /** A static method with a usual name that takes just a text, or else such a constructor. */
  public static Optional<Executable> parserOf(Class<?> type) {
    Stream<Executable> methods =
        PARSERS.stream()
            .flatMap(
                name ->
                    Stream.of(type.getDeclaredMethods())
                        .filter(
                            it ->
                                it.getName().equals(name)
                                    && Modifier.isStatic(it.getModifiers())
                                    && type.isAssignableFrom(it.getReturnType())));
    Stream<Executable> constructors =
        Modifier.isAbstract(type.getModifiers())
            ? Stream.empty()
            : Stream.of(type.getDeclaredConstructors());
    return Stream.concat(methods, constructors)
        .filter(it -> Modifier.isPublic(it.getModifiers()) || !type.getName().startsWith("java."))
        .filter(
            it ->
                it.getParameterCount() == 1
                    && (it.getParameterTypes()[0] == String.class
                        || it.getParameterTypes()[0] == CharSequence.class))
        .findFirst();
  }
}
