package io.github.junitreliability.api;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists the public API of one package by reflection, in words that do not depend on the JDK. */
final class ApiReader {
  private static final int VISIBLE = Modifier.PUBLIC | Modifier.PROTECTED;

  private final Class<?> type;
  private final Set<String> lines;

  private ApiReader(Class<?> type, Set<String> lines) {
    this.type = type;
    this.lines = lines;
  }

  /**
   * Reads a package, without its sub-packages.
   *
   * @param classes the root folder of the class files that the loader loads
   */
  static ApiListing read(Path classes, String packageName, ClassLoader loader)
      throws IOException, ReflectiveOperationException {
    Set<String> lines = new TreeSet<>();
    try (Stream<Path> files = Files.list(classes.resolve(packageName.replace('.', '/')))) {
      for (String file : files.map(path -> path.getFileName().toString()).toList()) {
        if (file.endsWith(".class")) {
          Class<?> type = loader.loadClass(packageName + "." + file.replace(".class", ""));
          if (isVisible(type)) {
            new ApiReader(type, lines).describe();
          }
        }
      }
    }
    return new ApiListing(List.copyOf(lines));
  }

  private static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return (type.getModifiers() & VISIBLE) != 0 && (outer == null || isVisible(outer));
  }

  private static boolean isVisible(Member member) {
    return (member.getModifiers() & VISIBLE) != 0 && !member.isSynthetic();
  }

  private void describe() throws ReflectiveOperationException {
    promise(
        Modifier.toString(type.getModifiers() & (VISIBLE | Modifier.STATIC)),
        kind() + typeParameters(type.getTypeParameters()));
    if (type.isAnnotation()) {
      metaAnnotations();
      attributes();
      return;
    }
    if (!type.isEnum() && !type.isRecord()) {
      int implied = type.isInterface() ? Modifier.ABSTRACT : 0;
      int limits = type.getModifiers() & (Modifier.FINAL | Modifier.ABSTRACT) & ~implied;
      if (limits != 0) {
        restrict("is " + Modifier.toString(limits));
      }
      if (type.isSealed()) {
        restrict("is sealed");
      }
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isVisible(constructor)) {
        executable(constructor, "new");
      }
    }
    members(type);
  }

  private String kind() {
    if (type.isInterface()) {
      return type.isAnnotation() ? "@interface" : "interface";
    }
    return type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
  }

  /** Members of supertypes in the same package count too, since those types may be hidden. */
  private void members(Class<?> owner) throws IllegalAccessException {
    for (Field field : owner.getDeclaredFields()) {
      if (isVisible(field)) {
        field(field);
      }
    }
    for (Method method : owner.getDeclaredMethods()) {
      if (isVisible(method)) {
        executable(method, method.getGenericReturnType().getTypeName() + " " + method.getName());
      }
    }
    Class<?>[] interfaces = owner.getInterfaces();
    for (int i = 0; i < interfaces.length; i++) {
      supertype(interfaces[i], owner.getGenericInterfaces()[i]);
    }
    Class<?> parent = owner.getSuperclass();
    if (parent != null && !List.of(Object.class, Enum.class, Record.class).contains(parent)) {
      supertype(parent, owner.getGenericSuperclass());
    }
  }

  private void supertype(Class<?> erased, Type generic) throws IllegalAccessException {
    if (isVisible(erased)) {
      promise("subtype of", generic.getTypeName());
    }
    if (erased.getPackageName().equals(type.getPackageName())) {
      members(erased);
    }
  }

  private void field(Field field) throws IllegalAccessException {
    if (field.isEnumConstant()) {
      promise("constant", field.getName());
      return;
    }
    int modifiers = field.getModifiers() & (VISIBLE | Modifier.STATIC | Modifier.FINAL);
    String declaration = field.getGenericType().getTypeName() + " " + field.getName();
    // Compilers copy a constant's value into the user's classes.
    if (Modifier.isStatic(modifiers)
        && Modifier.isFinal(modifiers)
        && (field.getType().isPrimitive() || field.getType() == String.class)) {
      field.setAccessible(true);
      declaration += " = " + literal(field.get(null));
    }
    promise(Modifier.toString(modifiers), declaration);
  }

  private void executable(Executable executable, String head) {
    int overridable = Modifier.isFinal(type.getModifiers()) ? 0 : Modifier.FINAL;
    String parameters = String.join(", ", names(executable.getGenericParameterTypes()));
    List<String> thrown = names(executable.getGenericExceptionTypes());
    promise(
        Modifier.toString(executable.getModifiers() & (VISIBLE | Modifier.STATIC | overridable)),
        typeParameters(executable.getTypeParameters()),
        head
            + "("
            + (executable.isVarArgs() ? parameters.replaceAll("\\[]$", "...") : parameters)
            + ")",
        thrown.isEmpty() ? "" : "throws " + String.join(", ", new TreeSet<>(thrown)));
  }

  private void metaAnnotations() {
    Retention retention = type.getAnnotation(Retention.class);
    promise("retention", (retention == null ? RetentionPolicy.CLASS : retention.value()).name());
    Target target = type.getAnnotation(Target.class);
    for (ElementType element :
        target == null
            ? EnumSet.complementOf(EnumSet.of(ElementType.TYPE_USE))
            : List.of(target.value())) {
      promise("target", element.name());
    }
    for (Annotation annotation : type.getAnnotations()) {
      if (annotation instanceof Repeatable repeatable) {
        promise("repeatable in", repeatable.value().getName());
      } else if (!(annotation instanceof Retention || annotation instanceof Target)) {
        // Without its values, since those of @ExtendWith are internal classes.
        promise("annotated", annotation.annotationType().getName());
      }
    }
  }

  private void attributes() {
    for (Method attribute : type.getDeclaredMethods()) {
      String name = "attribute " + attribute.getName();
      promise(name, "is", attribute.getGenericReturnType().getTypeName());
      Object value = attribute.getDefaultValue();
      if (value == null) {
        restrict(name + " is required");
      } else {
        promise(name, "defaults to", literal(value));
      }
    }
  }

  private static String literal(Object value) {
    if (value.getClass().isArray()) {
      StringJoiner elements = new StringJoiner(", ", "{", "}");
      for (int i = 0; i < Array.getLength(value); i++) {
        elements.add(literal(Array.get(value, i)));
      }
      return elements.toString();
    }
    return value instanceof String text ? '"' + text.replace("\n", "\\n") + '"' : value.toString();
  }

  private static String typeParameters(TypeVariable<?>[] variables) {
    StringJoiner text = new StringJoiner(", ", "<", ">").setEmptyValue("");
    for (TypeVariable<?> variable : variables) {
      List<String> bounds = new ArrayList<>(names(variable.getBounds()));
      bounds.remove(Object.class.getName());
      text.add(
          variable.getName() + (bounds.isEmpty() ? "" : " extends " + String.join(" & ", bounds)));
    }
    return text.toString();
  }

  private static List<String> names(Type[] types) {
    return Stream.of(types).map(Type::getTypeName).toList();
  }

  private void promise(String... words) {
    add(
        ApiListing.PROMISE
            + Stream.of(words).filter(word -> !word.isEmpty()).collect(Collectors.joining(" ")));
  }

  private void restrict(String text) {
    add(ApiListing.RESTRICTION + text);
  }

  private void add(String text) {
    lines.add((type.getName() + text).replace(type.getPackageName() + ".", ""));
  }
}
