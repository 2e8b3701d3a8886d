package io.github.junitreliability.input.domain;

import io.github.junitreliability.Domain;
import io.github.junitreliability.input.syntax.ConfigurationException;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * A type as the source has it, with its type variables resolved.
 *
 * @param arguments its type arguments, or the component type of an array
 * @param domain the annotation that stands on it
 */
record DeclaredType(
    Class<?> raw, Type generic, List<DeclaredType> arguments, @Nullable Domain domain) {
  static DeclaredType of(Class<?> type) {
    return new DeclaredType(type, type, List.of(), null);
  }

  /** The type of a parameter, component or field, which has the annotation of that declaration. */
  static DeclaredType of(
      AnnotatedElement declaration, AnnotatedType type, Map<Type, DeclaredType> bindings) {
    return of(type, bindings).annotated(domainOf(declaration));
  }

  /**
   * An annotation before an array type stands on its innermost elements, and is meant for the
   * whole.
   */
  private static DeclaredType of(AnnotatedType type, Map<Type, DeclaredType> bindings) {
    Type generic = type.getType();
    DeclaredType plain;
    if (type instanceof AnnotatedArrayType array) {
      DeclaredType element = of(array.getAnnotatedGenericComponentType(), bindings);
      plain =
          new DeclaredType(
              element.raw.arrayType(),
              generic,
              List.of(new DeclaredType(element.raw, element.generic, element.arguments, null)),
              element.domain);
    } else if (type instanceof AnnotatedWildcardType wildcard) {
      AnnotatedType[] lower = wildcard.getAnnotatedLowerBounds();
      plain = of(lower.length > 0 ? lower[0] : wildcard.getAnnotatedUpperBounds()[0], bindings);
    } else if (type instanceof AnnotatedParameterizedType parameterized) {
      plain =
          new DeclaredType(
              GenericTypes.erasure(generic),
              generic,
              Stream.of(parameterized.getAnnotatedActualTypeArguments())
                  .map(each -> of(each, bindings))
                  .toList(),
              null);
    } else {
      plain =
          bindings.getOrDefault(
              generic, new DeclaredType(GenericTypes.erasure(generic), generic, List.of(), null));
    }
    return plain.annotated(domainOf(type));
  }

  private static @Nullable Domain domainOf(AnnotatedElement element) {
    return element.getAnnotations().length == 0
        ? null
        : AnnotationSupport.findAnnotation(element, Domain.class).orElse(null);
  }

  private DeclaredType annotated(@Nullable Domain own) {
    return own == null ? this : new DeclaredType(raw, generic, arguments, own);
  }

  /** Whether it or one of its arguments has an annotation. */
  boolean isAnnotated() {
    return domain != null || arguments.stream().anyMatch(DeclaredType::isAnnotated);
  }

  /** A type argument, which a raw type lacks. */
  DeclaredType argument(int index) {
    if (index >= arguments.size()) {
      throw new ConfigurationException(
          raw.getSimpleName() + " has no domain without its type arguments. Add them.");
    }
    return arguments.get(index);
  }

  /** What the type variables of its class and of all that class's supertypes stand for. */
  Map<Type, DeclaredType> bindings() {
    Map<Type, DeclaredType> bindings = new HashMap<>();
    TypeVariable<?>[] variables = raw.getTypeParameters();
    for (int i = 0; i < Math.min(variables.length, arguments.size()); i++) {
      bindings.put(variables[i], arguments.get(i));
    }
    for (AnnotatedType parent : parentsOf(raw)) {
      bindings.putAll(of(parent, bindings).bindings());
    }
    return bindings;
  }

  private static List<AnnotatedType> parentsOf(Class<?> type) {
    return type.getClassLoader() == null
        ? List.of()
        : Stream.concat(
                Stream.ofNullable(type.getAnnotatedSuperclass()),
                Stream.of(type.getAnnotatedInterfaces()))
            .toList();
  }

  /** A direct subtype, with the arguments that follow from this type's. */
  DeclaredType subtype(Class<?> subtype) {
    Map<Type, DeclaredType> known = new HashMap<>();
    for (AnnotatedType parent : parentsOf(subtype)) {
      DeclaredType written = of(parent, Map.of());
      for (int i = 0;
          written.raw == raw && i < Math.min(written.arguments.size(), arguments.size());
          i++) {
        known.put(written.arguments.get(i).generic, arguments.get(i));
      }
    }
    return new DeclaredType(
        subtype,
        subtype,
        Stream.of(subtype.getTypeParameters())
            .map(it -> known.getOrDefault(it, of(GenericTypes.erasure(it))))
            .toList(),
        null);
  }
}
