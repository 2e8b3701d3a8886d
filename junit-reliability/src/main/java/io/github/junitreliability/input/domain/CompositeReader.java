package io.github.junitreliability.input.domain;

import io.github.junitreliability.Domain;
import io.github.junitreliability.input.scalar.TextForm;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.type.CompositeType;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.NullType;
import io.github.junitreliability.input.type.ObjectBuilder;
import io.github.junitreliability.input.type.UuidType;
import io.github.junitreliability.input.type.WrapperType;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** Reads the domains of objects that are made of parts: records, plain classes and factories. */
final class CompositeReader {
  private static final int DEEPEST = 50;

  private final InputTypeReader reader;

  /** The types and factories that are being read, from the outermost. */
  private final List<Object> open = new ArrayList<>();

  /** A component, a field, or a parameter of a factory. */
  private record Member(String name, DeclaredType type) {}

  CompositeReader(InputTypeReader reader) {
    this.reader = reader;
  }

  /** What a factory returns. One that returns another type is left to the elements. */
  Optional<InputType> fromFactory(String name, DeclaredType type, Attributes attributes) {
    String wanted = attributes.nearest("factory").peekText("factory");
    if (wanted.isEmpty()) {
      return Optional.empty();
    }
    List<Class<?>> owners = new ArrayList<>();
    for (Class<?> owner = reader.testClass; owner != null; owner = owner.getEnclosingClass()) {
      owners.add(owner);
    }
    owners.add(type.raw());
    for (Class<?> owner : owners) {
      List<Method> found =
          GenericTypes.methods(owner, wanted).stream()
              .filter(
                  it ->
                      Modifier.isStatic(it.getModifiers())
                          && boxed(type.raw()).isAssignableFrom(boxed(it.getReturnType())))
              .distinct()
              .toList();
      if (found.size() > 1) {
        throw new ConfigurationException(
            "%s has several methods %s. Give the factory a name of its own."
                .formatted(owner.getSimpleName(), wanted));
      }
      if (!found.isEmpty()) {
        attributes.nearest("factory").text("factory");
        return Optional.of(invocation(name, type, found.get(0), attributes));
      }
    }
    if (attributes.has("factory") && type.arguments().isEmpty() && !type.raw().isRecord()) {
      attributes.requireFactoryUsed(type.raw());
    }
    return Optional.empty();
  }

  private static Class<?> boxed(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }

  private InputType invocation(
      String name, DeclaredType type, Method factory, Attributes attributes) {
    List<String> names = ParameterNames.of(factory);
    List<Member> members = new ArrayList<>();
    for (java.lang.reflect.Parameter each : factory.getParameters()) {
      members.add(
          new Member(
              names.get(members.size()),
              DeclaredType.of(each, each.getAnnotatedType(), type.bindings())));
    }
    return composite(
        name, type, factory, new CompositeType.Invocation(factory, false), members, attributes);
  }

  Optional<InputType> read(String name, DeclaredType type, Attributes attributes) {
    Class<?> raw = type.raw();
    if (raw.isRecord()) {
      Map<Type, DeclaredType> bindings = type.bindings();
      List<Member> members =
          Stream.of(raw.getRecordComponents())
              .map(
                  it ->
                      new Member(
                          it.getName(), DeclaredType.of(it, it.getAnnotatedType(), bindings)))
              .toList();
      return Optional.of(
          composite(
              name,
              type,
              type,
              new CompositeType.Invocation(ObjectBuilder.constructorOf(raw), true),
              members,
              attributes));
    }
    Optional<Executable> parser =
        attributes.nearest("values").has("values") ? TextForm.parserOf(raw) : Optional.empty();
    if (parser.isPresent()) {
      InputType text =
          reader.scalar(
              name,
              ScalarReader.listed(String.class, attributes.nearest("values").texts("values")));
      return Optional.of(
          new WrapperType(
              new CompositeType(
                  raw,
                  new CompositeType.Invocation(parser.get(), false),
                  List.of(""),
                  List.of(text))));
    }
    return raw == UUID.class ? Optional.of(new UuidType(name)) : plain(name, type, attributes);
  }

  private Optional<InputType> plain(String name, DeclaredType type, Attributes attributes) {
    if (Modifier.isAbstract(type.raw().getModifiers()) || type.raw() == Object.class) {
      return Optional.empty();
    }
    List<Field> fields = new ArrayList<>();
    for (Class<?> owner = type.raw(); owner != Object.class; owner = owner.getSuperclass()) {
      fields.addAll(
          0,
          Stream.of(owner.getDeclaredFields())
              .filter(it -> !Modifier.isStatic(it.getModifiers()))
              .toList());
      if (owner.getName().startsWith("java.") || fields.stream().anyMatch(Field::isSynthetic)) {
        return Optional.empty();
      }
    }
    Map<Type, DeclaredType> bindings = type.bindings();
    List<Member> members =
        fields.stream()
            .map(
                it ->
                    new Member(it.getName(), DeclaredType.of(it, it.getAnnotatedType(), bindings)))
            .toList();
    return Optional.of(
        composite(name, type, type, new CompositeType.Assignment(fields), members, attributes));
  }

  private InputType composite(
      String name,
      DeclaredType type,
      Object source,
      CompositeType.Assembly assembly,
      List<Member> members,
      Attributes attributes) {
    Object key = source instanceof DeclaredType ? List.of(type.raw(), type.arguments()) : source;
    if (open.contains(key) || open.size() == DEEPEST) {
      throw new ConfigurationException(
          type.raw().getSimpleName() + " contains itself. Give the parameter @Domain(nodes = …).");
    }
    open.add(key);
    FieldRules rules = new FieldRules(attributes.texts("fields"));
    List<String> names = new ArrayList<>();
    List<InputType> parts = new ArrayList<>();
    for (Member member : members) {
      Domain domain = member.type.domain();
      String own =
          domain == null || domain.name().isEmpty()
              ? member.name
              : ParameterNames.identifier(domain.name());
      if (names.contains(own)) {
        throw new ConfigurationException("two components are named " + own + ". Rename one.");
      }
      names.add(own);
      Attributes declared =
          domain != null
              ? Attributes.of(domain)
              : source instanceof Method ? attributes.without("factory") : attributes.inherited();
      Class<?> raw = member.type.raw();
      // The word null is a value of a record's string or enum.
      boolean isText = type.raw().isRecord() && (raw == String.class || raw.isEnum());
      try {
        boolean isNull = !raw.isPrimitive() && !isText && rules.isNull(type.raw(), own);
        parts.add(
            isNull
                ? new NullType(raw)
                : reader.checked(
                    name + "." + own, member.type, rules.narrow(type.raw(), own, declared)));
        if (!isNull) {
          declared.requireAllUsed(raw);
        }
      } catch (ConfigurationException e) {
        throw e.at(
            (source instanceof Method
                    ? "parameter "
                    : type.raw().isRecord() ? "component " : "field ")
                + own);
      }
    }
    rules.requireAllUsed();
    open.remove(key);
    return new CompositeType(type.raw(), assembly, List.copyOf(names), List.copyOf(parts));
  }
}
