package io.github.junitreliability.input.domain;

import io.github.junitreliability.UsageModel;
import io.github.junitreliability.input.scalar.OrderedType;
import io.github.junitreliability.input.scalar.PrimitiveRanges;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.DomainEntry;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.term.Var;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Reads the input type of each parameter from its Java type, its annotations and the profiles'
 * files.
 */
public final class InputTypeReader {

  private static final int MOST_VARIABLES = 100_000;
  private static final Set<String> NULLNESS = Set.of("Nullable", "NonNull", "Nonnull", "NotNull");

  final Class<?> testClass;
  private final Map<String, List<DomainEntry>> entries = new LinkedHashMap<>();
  private final Set<String> claimed = new HashSet<>();
  private final Map<Var, ScalarDomain> variables = new HashMap<>();
  private final CompositeReader composites = new CompositeReader(this);
  private final UnionReader unions = new UnionReader(this);
  private final CollectionReader collections = new CollectionReader(this);

  private InputTypeReader(Class<?> testClass) {
    this.testClass = testClass;
  }

  /**
   * The types by the parameters' names, in order.
   *
   * @param supplied whether another extension would resolve a parameter
   */
  public static Map<String, InputType> read(
      Class<?> testClass,
      Method test,
      List<DomainEntry> fromFiles,
      Predicate<java.lang.reflect.Parameter> supplied) {
    List<String> names = ParameterNames.of(test);
    InputTypeReader reader = new InputTypeReader(testClass);
    for (DomainEntry entry : fromFiles) {
      String name = ParameterNames.resolve(entry.input(), names);
      reader.entries.computeIfAbsent(name, key -> new ArrayList<>()).add(entry);
    }
    Map<Type, DeclaredType> bindings = new HashMap<>();
    for (Class<?> owner = testClass; owner != null; owner = owner.getEnclosingClass()) {
      DeclaredType.of(owner).bindings().forEach(bindings::putIfAbsent);
    }
    Map<String, InputType> inputTypes = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      try {
        inputTypes.put(
            names.get(i),
            reader.parameter(names.get(i), test.getParameters()[i], bindings, supplied));
      } catch (ConfigurationException e) {
        throw e.at("parameter " + names.get(i));
      }
    }
    reader.entries.keySet().removeAll(reader.claimed);
    if (!reader.entries.isEmpty()) {
      DomainEntry entry = reader.entries.values().iterator().next().get(0);
      throw ParameterNames.unknown(entry.input(), names).at(entry.place());
    }
    return inputTypes;
  }

  /** Whether it has an annotation such as {@code @Mock}, which another extension will look for. */
  private static boolean isMarked(java.lang.reflect.Parameter parameter) {
    for (Annotation annotation : parameter.getAnnotations()) {
      if (!NULLNESS.contains(annotation.annotationType().getSimpleName())) {
        return true;
      }
    }
    return false;
  }

  private InputType parameter(
      String name,
      java.lang.reflect.Parameter parameter,
      Map<Type, DeclaredType> bindings,
      Predicate<java.lang.reflect.Parameter> supplied) {
    DeclaredType declared = DeclaredType.of(parameter, parameter.getAnnotatedType(), bindings);
    UsageModel model = AnnotationSupport.findAnnotation(parameter, UsageModel.class).orElse(null);
    Class<?> type = parameter.getType();
    if (model != null) {
      Attributes.of(declared.domain()).requireAllUsed(type);
      return UsageModelReader.read(testClass, model, parameter.getParameterizedType());
    }
    boolean hasOwnDomain = PrimitiveRanges.isWhole(type) || type.isEnum() || type.isRecord();
    if (!declared.isAnnotated()
        && !entries.containsKey(name)
        && (!hasOwnDomain || isMarked(parameter) || supplied.test(parameter))) {
      return new OpaqueType.Foreign(type);
    }
    Attributes attributes = withFiles(name, Attributes.of(declared.domain()));
    InputType input =
        attributes.has("nodes")
            ? new OpaqueType.Linked(StructureReader.read(testClass, declared.generic(), attributes))
            : read(name, declared, attributes);
    attributes.requireAllUsed(declared.raw());
    return input;
  }

  private Attributes withFiles(String name, Attributes declared) {
    Attributes merged = declared;
    for (DomainEntry entry : entries.getOrDefault(name, List.of())) {
      merged = merged.mergedWith(entry);
      claimed.add(name);
    }
    return merged;
  }

  /** An element or other part of a whole, whose attributes reach it unless it has its own. */
  InputType part(String name, DeclaredType type, Attributes whole) {
    return type.domain() != null
        ? checked(name, type, Attributes.of(type.domain()))
        : entries.containsKey(name)
            ? checked(name, type, whole.inherited())
            : read(name, type, whole);
  }

  /** An input to which all of these attributes must apply. */
  InputType checked(String name, DeclaredType type, Attributes own) {
    Attributes attributes = withFiles(name, own);
    InputType input = read(name, type, attributes);
    attributes.requireAllUsed(type.raw());
    return input;
  }

  InputType read(String name, DeclaredType type, Attributes attributes) {
    return unions
        .orAbsent(name, type, attributes)
        .or(() -> composites.fromFactory(name, type, attributes))
        .or(() -> ScalarReader.read(type.raw(), attributes).map(domain -> scalar(name, domain)))
        .or(
            () ->
                OrderedType.of(type.raw())
                    .map(kind -> new OrderedReader(kind, attributes).read(name, this)))
        .or(() -> collections.read(name, type, attributes))
        .or(() -> unions.sealed(name, type, attributes))
        .or(() -> composites.read(name, type, attributes))
        .orElseThrow(() -> unsupported(type));
  }

  private ConfigurationException unsupported(DeclaredType type) {
    return new ConfigurationException(
        ("%s has no domain. Build it from inputs that have one: write @Domain(factory = \"make\"), and in %s"
                + " static %s make(@Domain(min = 1, max = 9) int n) { … }")
            .formatted(
                type.generic().getTypeName(),
                testClass.getSimpleName(),
                type.raw().getSimpleName()));
  }

  /** Alternatives share a variable where they have a part of the same name and domain. */
  ScalarType scalar(String name, ScalarDomain domain) {
    ScalarType scalar = ScalarType.of(name, domain);
    ScalarDomain earlier = variables.putIfAbsent(scalar.variable(), domain);
    if (variables.size() > MOST_VARIABLES) {
      throw new ConfigurationException(
          "a test has at most " + MOST_VARIABLES + " scalar inputs. Shorten its arrays.");
    }
    return earlier == null || earlier.equals(domain) ? scalar : scalar(name + "'", domain);
  }
}
