package io.github.junitreliability.input.domain;

import io.github.junitreliability.Domain;
import io.github.junitreliability.UsageModel;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.DomainEntry;
import io.github.junitreliability.term.WeightFunction;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.platform.commons.support.AnnotationSupport;

/** Reads the layout of each parameter from its type, its annotations and the profiles' files. */
public final class LayoutReader {
  private static final int LONGEST_SEQUENCE = 10_000;
  private static final int MOST_VARIABLES = 100_000;
  private static final Set<String> NULLNESS = Set.of("Nullable", "NonNull", "Nonnull", "NotNull");

  private final Class<?> testClass;
  private final Map<String, List<DomainEntry>> unclaimed = new LinkedHashMap<>();
  private final Set<Class<?>> openRecords = new HashSet<>();
  private int variables;

  private LayoutReader(Class<?> testClass) {
    this.testClass = testClass;
  }

  /** The layouts by the parameters' names, in order. */
  public static Map<String, Layout> read(
      Class<?> testClass, Method test, List<DomainEntry> fromFiles) {
    List<String> names = ParameterNames.of(test);
    LayoutReader reader = new LayoutReader(testClass);
    for (DomainEntry entry : fromFiles) {
      String name = ParameterNames.resolve(entry.input(), names);
      reader.unclaimed.computeIfAbsent(name, key -> new ArrayList<>()).add(entry);
    }
    Map<String, Layout> layouts = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      try {
        layouts.put(names.get(i), reader.parameter(names.get(i), test.getParameters()[i]));
      } catch (ConfigurationException e) {
        throw e.at("parameter " + names.get(i));
      }
    }
    if (!reader.unclaimed.isEmpty()) {
      DomainEntry entry = reader.unclaimed.values().iterator().next().get(0);
      throw ParameterNames.unknown(entry.input(), names).at(entry.place());
    }
    return layouts;
  }

  private Layout parameter(String name, java.lang.reflect.Parameter parameter) {
    Domain domain = AnnotationSupport.findAnnotation(parameter, Domain.class).orElse(null);
    UsageModel model = AnnotationSupport.findAnnotation(parameter, UsageModel.class).orElse(null);
    Class<?> type = parameter.getType();
    if (model != null) {
      Attributes.of(domain).requireAllUsed(type);
      return new Layout.Opaque(
          type, UsageModelReader.read(testClass, model, parameter.getParameterizedType()));
    }
    boolean hasOwnDomain = PrimitiveRanges.isWhole(type) || type.isEnum() || type.isRecord();
    if (domain == null && !unclaimed.containsKey(name) && (!hasOwnDomain || claimed(parameter))) {
      return new Layout.Opaque(type, new Shape.Foreign());
    }
    Attributes attributes = withFiles(name, Attributes.of(domain));
    Layout layout =
        attributes.has("nodes")
            ? new Layout.Opaque(
                type,
                new Shape.Structure(
                    StructureReader.read(testClass, parameter.getParameterizedType(), attributes)))
            : read(name, parameter.getParameterizedType(), attributes);
    attributes.requireAllUsed(type);
    return layout;
  }

  /** Whether it has an annotation such as {@code @Mock}, which another extension will look for. */
  private static boolean claimed(java.lang.reflect.Parameter parameter) {
    for (Annotation annotation : parameter.getAnnotations()) {
      if (!NULLNESS.contains(annotation.annotationType().getSimpleName())) {
        return true;
      }
    }
    return false;
  }

  private Attributes withFiles(String name, Attributes declared) {
    Attributes merged = declared;
    for (DomainEntry entry : unclaimed.getOrDefault(name, List.of())) {
      merged = merged.mergedWith(entry);
    }
    unclaimed.remove(name);
    return merged;
  }

  private Layout read(String name, Type generic, Attributes attributes) {
    Class<?> type = GenericTypes.erasure(generic);
    Optional<ScalarDomain> scalar = ScalarReader.read(type, attributes);
    if (scalar.isPresent()) {
      return leaf(name, scalar.get());
    }
    if (type.isRecord()) {
      return composite(name, type, attributes);
    }
    if (type == String.class) {
      return sequence(name, type, char.class, attributes);
    }
    return sequence(
        name,
        type,
        GenericTypes.element(generic).orElseThrow(() -> unsupported(generic)),
        attributes);
  }

  private static ConfigurationException unsupported(Type type) {
    return new ConfigurationException(
        type.getTypeName()
            + " has no domain. Use a primitive, box, enum, String, record, array or List of those,"
            + " or give nodes for a linked structure.");
  }

  private Layout.Leaf leaf(String name, ScalarDomain domain) {
    if (++variables > MOST_VARIABLES) {
      throw new ConfigurationException(
          "a test has at most " + MOST_VARIABLES + " scalar inputs. Shorten its arrays.");
    }
    return Layout.Leaf.of(name, domain);
  }

  private Layout sequence(String name, Class<?> type, Type element, Attributes attributes) {
    WeightFunction lengths = lengths(type, attributes);
    Layout.Leaf length = leaf(name + ".length", new ScalarDomain.Integral(int.class, lengths));
    List<Layout> elements = new ArrayList<>();
    // One element is read even if there is none, so that its attributes are checked.
    for (int i = 0; i < Math.max(1, lengths.hi()); i++) {
      elements.add(part(name + "[" + i + "]", element, attributes));
    }
    return new Layout.Sequence(type, length, List.copyOf(elements.subList(0, (int) lengths.hi())));
  }

  static WeightFunction lengths(Class<?> type, Attributes attributes) {
    Attributes own = attributes.nearest("length", "minLength", "maxLength");
    OptionalLong fixed = own.whole("length", 0, LONGEST_SEQUENCE);
    OptionalLong longest = own.whole("maxLength", 0, LONGEST_SEQUENCE);
    if (fixed.isPresent() && !own.has("minLength", "maxLength")) {
      return WeightFunction.uniform(fixed.getAsLong(), fixed.getAsLong());
    }
    if (fixed.isPresent() || longest.isEmpty()) {
      throw new ConfigurationException(
          "an input of type %s needs either length or maxLength%s in its @Domain."
              .formatted(type.getSimpleName(), type == String.class ? ", or values," : ""));
    }
    long most = longest.getAsLong();
    return WeightFunction.uniform(own.whole("minLength", 0, most).orElse(0), most);
  }

  /** The layout of an element or component that has no annotation of its own. */
  private Layout part(String name, Type type, Attributes whole) {
    return unclaimed.containsKey(name)
        ? checked(name, type, whole.inherited())
        : read(name, type, whole);
  }

  private Layout checked(String name, Type type, Attributes own) {
    Attributes attributes = withFiles(name, own);
    Layout layout = read(name, type, attributes);
    attributes.requireAllUsed(GenericTypes.erasure(type));
    return layout;
  }

  private Layout composite(String name, Class<?> type, Attributes attributes) {
    if (!openRecords.add(type)) {
      throw new ConfigurationException(
          type.getSimpleName() + " contains itself. Give the parameter @Domain(nodes = …).");
    }
    FieldRules rules = new FieldRules(attributes.texts("fields"));
    List<String> names = new ArrayList<>();
    List<Layout> parts = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      Domain domain = AnnotationSupport.findAnnotation(component, Domain.class).orElse(null);
      String own =
          domain == null || domain.name().isEmpty()
              ? component.getName()
              : ParameterNames.identifier(domain.name());
      if (names.contains(own)) {
        throw new ConfigurationException("two components are named " + own + ". Rename one.");
      }
      String path = name + "." + own;
      Attributes declared = domain == null ? attributes.inherited() : Attributes.of(domain);
      Attributes narrowed = rules.narrow(type, own, declared);
      names.add(own);
      try {
        parts.add(checked(path, component.getGenericType(), narrowed));
        declared.requireAllUsed(component.getType());
      } catch (ConfigurationException e) {
        throw e.at("component " + own);
      }
    }
    rules.requireAllUsed();
    openRecords.remove(type);
    return new Layout.Composite(type, List.copyOf(names), List.copyOf(parts));
  }
}
