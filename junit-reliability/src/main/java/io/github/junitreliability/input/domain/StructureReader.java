package io.github.junitreliability.input.domain;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.Domain;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.type.StructureDomain;
import io.github.junitreliability.input.type.StructureDomain.Member;
import io.github.junitreliability.input.type.StructureDomain.Slot;
import io.github.junitreliability.term.WeightFunction;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.AnnotationSupport;

/** Reads the domain of a linked structure from its classes. */
final class StructureReader {
  private static final int MOST_NODES = 200;
  private static final int MOST_LENGTHS = 100;

  private final Class<?> testClass;
  private final Attributes attributes;
  private final FieldRules rules;
  private final Class<?> rootType;
  private final TypeBindings bindings = new TypeBindings();
  private final Map<Class<?>, List<Member>> members = new LinkedHashMap<>();

  /** The declared types of the references to nodes. */
  private final Set<Class<?>> linked = new HashSet<>();

  /**
   * For some of those types, further subclasses that an earlier pass found elsewhere in the
   * structure.
   */
  private final Map<Class<?>, Set<Class<?>>> subclasses;

  private StructureReader(
      Class<?> testClass,
      Class<?> rootType,
      Attributes attributes,
      Map<Class<?>, Set<Class<?>>> subclasses) {
    this.subclasses = subclasses;
    this.rootType = rootType;
    this.testClass = testClass;
    this.attributes = attributes;
    this.rules = new FieldRules(attributes.texts("fields"));
  }

  static StructureDomain read(Class<?> testClass, Type generic, Attributes attributes) {
    int nodes = (int) attributes.whole("nodes", 0, MOST_NODES).orElseThrow();
    Class<?> type = GenericTypes.erasure(generic);
    if (!isUsers(type) || type.isArray()) {
      throw new ConfigurationException(
          "nodes does not apply to " + type.getSimpleName() + ". It is for classes of your own.");
    }
    Map<Class<?>, Set<Class<?>>> subclasses = new HashMap<>();
    StructureReader reader;
    Slot root;
    do {
      reader = new StructureReader(testClass, type, attributes, subclasses);
      reader.bindings.bind(testClass);
      root = reader.slot(generic, attributes);
    } while (reader.findSubclasses());
    reader.rules.requireAllUsed();
    reader.bindings.requireConsistent();
    reader.requireEnclosed(root);
    return new StructureDomain(
        type, root, nodes, reader.invariants(type), Collections.unmodifiableMap(reader.members));
  }

  /**
   * Records the subclasses found for each linked type, since a reference can point to any node of
   * its type, such as a list's header. Returns whether any was new.
   */
  private boolean findSubclasses() {
    boolean found = false;
    for (Class<?> type : linked) {
      List<Class<?>> known = concreteClasses(type);
      for (Class<?> each : members.keySet()) {
        if (type.isAssignableFrom(each) && !known.contains(each)) {
          found |= subclasses.computeIfAbsent(type, unused -> new HashSet<>()).add(each);
        }
      }
    }
    return found;
  }

  private List<Method> invariants(Class<?> type) {
    List<Method> invariants = new ArrayList<>();
    String names = attributes.text("invariant");
    if (names.isEmpty()) {
      Stream.of("repOK", "repOk")
          .flatMap(name -> GenericTypes.methods(type, name).stream())
          .filter(method -> method.getParameterCount() == 0 && isTest(method))
          .filter(method -> !Modifier.isStatic(method.getModifiers()))
          .findFirst()
          .ifPresent(invariants::add);
      return List.copyOf(invariants);
    }
    for (String name : names.split("&&", -1)) {
      invariants.add(
          MethodFinder.find(testClass, false, name.strip(), List.of(type))
              .filter(StructureReader::isTest)
              .orElseThrow(() -> noInvariant(name.strip(), type)));
    }
    return List.copyOf(invariants);
  }

  private static boolean isTest(Method method) {
    return method.getReturnType() == boolean.class;
  }

  private ConfigurationException noInvariant(String name, Class<?> type) {
    return new ConfigurationException(
        ("there is no invariant %s. Declare boolean %s() in %s or static boolean %2$s(%3$s) in %s,"
                + " or use acyclic, tree or sorted.")
            .formatted(quote(name), name, type.getSimpleName(), testClass.getSimpleName()));
  }

  private Slot slot(Type declared, Attributes own) {
    Type generic = bindings.resolve(declared);
    Class<?> type = GenericTypes.erasure(generic);
    Optional<ScalarDomain> scalar = ScalarReader.read(type, own);
    if (scalar.isPresent()) {
      return new Slot.Scalar(scalar.get());
    }
    if (GenericTypes.element(generic).isPresent()) {
      return sequence(type, GenericTypes.element(generic).orElseThrow(), own);
    }
    if (!isUsers(type)) {
      throw new ConfigurationException(
          generic.getTypeName()
              + " has no domain in a structure. Give the field one in @Domain, as fields = \"<field> : "
              + (type == String.class ? "one, another" : "null")
              + "\".");
    }
    bindings.bind(generic);
    List<Class<?>> classes = concreteClasses(type);
    if (classes.isEmpty()) {
      throw new ConfigurationException(
          "no class is known to implement %s. Seal it, or nest its classes beside it or in the test."
              .formatted(type.getSimpleName()));
    }
    classes.forEach(each -> bindings.inherit(each, type));
    classes.forEach(this::readMembers);
    if (classes.equals(List.of(type)) && !reaches(type, type, new HashSet<>())) {
      return new Slot.Holder(type);
    }
    linked.add(type);
    return new Slot.Link(classes);
  }

  private Slot sequence(Class<?> type, Type elementType, Attributes own) {
    Slot any = slot(elementType, own);
    Slot element =
        !type.isArray() && any instanceof Slot.Link link
            ? new Slot.Link(link.classes(), false)
            : any;
    WeightFunction lengths = CollectionReader.lengths(type, own);
    if (lengths.hi() - lengths.lo() > MOST_LENGTHS) {
      throw new ConfigurationException(
          "the lengths of an array or list in a structure differ by at most %d. Narrow them."
              .formatted(MOST_LENGTHS));
    }
    List<Slot.Array> arrays =
        IntStream.rangeClosed((int) lengths.lo(), (int) lengths.hi())
            .mapToObj(length -> new Slot.Array(type, length, element))
            .toList();
    return arrays.size() == 1 ? arrays.get(0) : new Slot.Lengths(arrays);
  }

  /**
   * Checks that an inner class's enclosing instance can be the root holder, the only one supported.
   */
  private void requireEnclosed(Slot root) {
    members.forEach(
        (type, fields) -> {
          for (Member member : fields) {
            boolean enclosed =
                root instanceof Slot.Holder
                    && !rootType.isRecord()
                    && member.field().getType().isAssignableFrom(rootType);
            if (member.slot() instanceof Slot.Outer && !enclosed) {
              throw new ConfigurationException(
                  "%s is an inner class. Make it static, or take the %s around it as the parameter."
                      .formatted(type.getSimpleName(), member.field().getType().getSimpleName()));
            }
          }
        });
  }

  private void readMembers(Class<?> type) {
    List<Member> list = new ArrayList<>();
    if (members.putIfAbsent(type, Collections.unmodifiableList(list)) != null) {
      return;
    }
    for (Class<?> parent = type; parent.getSuperclass() != null; parent = parent.getSuperclass()) {
      if (!isUsers(parent) && !Modifier.isAbstract(parent.getModifiers())) {
        throw new ConfigurationException(
            "%s extends %s, whose state has no domain in a structure. Keep that in a field instead."
                .formatted(type.getSimpleName(), parent.getSimpleName()));
      }
    }
    bindings.bind(type);
    for (Field field : instanceFields(type)) {
      try {
        list.add(new Member(field, slotOf(type, field)));
      } catch (ConfigurationException e) {
        throw e.at("field " + type.getSimpleName() + "." + field.getName());
      }
    }
  }

  private Slot slotOf(Class<?> owner, Field field) {
    if (isOuter(field)) {
      return new Slot.Outer();
    }
    if (!field.getType().isPrimitive() && rules.isNull(owner, field.getName())) {
      return new Slot.Link(List.of());
    }
    Attributes declared = attributes.inherited();
    for (RecordComponent component :
        owner.isRecord() ? owner.getRecordComponents() : new RecordComponent[0]) {
      if (component.getName().equals(field.getName())) {
        declared =
            AnnotationSupport.findAnnotation(component, Domain.class)
                .map(Attributes::of)
                .orElse(declared);
      }
    }
    Attributes own = rules.narrow(owner, field.getName(), declared);
    Slot slot = slot(field.getGenericType(), own);
    own.requireAllUsed(field.getType());
    return slot;
  }

  /** Whether an object of one class can refer, directly or not, to one of the other. */
  private boolean reaches(Class<?> from, Class<?> target, Set<Class<?>> seen) {
    for (Field field : instanceFields(from)) {
      if (isOuter(field)) {
        continue;
      }
      Type held = bindings.resolve(field.getGenericType());
      while (GenericTypes.element(held).isPresent()) {
        held = bindings.resolve(GenericTypes.element(held).orElseThrow());
      }
      Class<?> type = GenericTypes.erasure(held);
      for (Class<?> next : isUsers(type) ? concreteClasses(type) : List.<Class<?>>of()) {
        if (target.isAssignableFrom(next) || (seen.add(next) && reaches(next, target, seen))) {
          return true;
        }
      }
    }
    return false;
  }

  /** The classes that a reference of this type may point to, in a fixed order. */
  private List<Class<?>> concreteClasses(Class<?> type) {
    Set<Class<?>> found = new TreeSet<>(Comparator.comparing(Class::getName));
    found.addAll(subclasses.getOrDefault(type, Set.of()));
    boolean isAbstract = Modifier.isAbstract(type.getModifiers());
    if (!isAbstract) {
      found.add(type);
    }
    if (type.isSealed()) {
      for (Class<?> permitted : type.getPermittedSubclasses()) {
        if (permitted.isEnum()) {
          throw new ConfigurationException(
              "the enum " + permitted.getSimpleName() + " cannot be a node. Make it a record.");
        }
        found.addAll(concreteClasses(permitted));
      }
    } else if (isAbstract) {
      Stream.of(type, testClass)
          .flatMap(host -> Stream.of(host.getNestMembers()))
          .filter(mate -> type.isAssignableFrom(mate) && mate.getCanonicalName() != null)
          .filter(mate -> !Modifier.isAbstract(mate.getModifiers()) && !mate.isEnum())
          .forEach(found::add);
    }
    return List.copyOf(found);
  }

  private static boolean isOuter(Field field) {
    return field.isSynthetic() && field.getName().startsWith("this$");
  }

  private static boolean isUsers(Class<?> type) {
    return !type.isPrimitive() && !type.isEnum() && !type.getName().startsWith("java.");
  }

  private static List<Field> instanceFields(@Nullable Class<?> type) {
    if (type == null || !isUsers(type)) {
      return new ArrayList<>();
    }
    List<Field> fields = instanceFields(type.getSuperclass());
    for (Field field : type.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        fields.add(field);
      }
    }
    return fields;
  }
}
