package io.github.junitreliability.input.type;

import io.github.junitreliability.input.scalar.Literals;
import io.github.junitreliability.input.scalar.OrderedType;
import io.github.junitreliability.input.scalar.PrimitiveRanges;
import io.github.junitreliability.term.Var;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;

/** Writes values of inputs as Java expressions that compile within a test's class. */
public final class JavaExpressions {
  private final Class<?> within;
  private final String signature;

  /** A value that no expression can make there, such as an object with private fields. */
  public static final class Inexpressible extends Exception {
    private static final long serialVersionUID = 1;

    public Inexpressible() {
      super(null, null, false, false);
    }
  }

  public JavaExpressions(Method test) {
    this.within = test.getDeclaringClass();
    this.signature = test.toGenericString();
  }

  public String of(InputType type, ToLongFunction<Var> codes) throws Inexpressible {
    if (type instanceof ScalarType scalar) {
      return literal(scalar.domain().valueAt(codes.applyAsLong(scalar.variable())));
    } else if (type instanceof SequenceType sequence) {
      return sequence(sequence, codes);
    } else if (type instanceof CompositeType object) {
      return object(object, codes);
    } else if (type instanceof UnionType union) {
      return of(union.option(codes.applyAsLong(union.selector().variable())), codes);
    } else if (type instanceof UuidType) {
      return name(UUID.class) + ".fromString(" + literal(type.text(codes)) + ")";
    } else if (type instanceof WideNumberType) {
      return "new " + name(type.type()) + "(" + literal(type.text(codes)) + ")";
    } else if (type instanceof DerivedType derived) {
      return of(derived.inner(), derived.innerCodes(codes));
    } else if (type instanceof NullType) {
      return "null";
    }
    throw new Inexpressible();
  }

  public String literal(Object value) throws Inexpressible {
    if (value instanceof Enum<?> constant) {
      return name(constant.getDeclaringClass()) + "." + constant.name();
    } else if (value instanceof Character) {
      return Literals.of(value);
    } else if (value instanceof String) {
      String quoted = Literals.of(value);
      return '"' + quoted.substring(1, quoted.length() - 1).replace("\"", "\\\"") + '"';
    } else if (value instanceof Double || value instanceof Float) {
      return floating((Number) value);
    } else if (value instanceof Byte || value instanceof Short) {
      return "(" + PrimitiveRanges.unboxed(value.getClass()) + ") " + value;
    } else if (value instanceof Long || value instanceof Integer || value instanceof Boolean) {
      return value + (value instanceof Long ? "L" : "");
    }
    String text = literal(value.toString());
    return OrderedType.of(value.getClass()).orElseThrow(Inexpressible::new).isNumber()
        ? "new " + name(value.getClass()) + "(" + text + ")"
        : name(value.getClass()) + ".parse(" + text + ")";
  }

  private static String floating(Number value) {
    double number = value.doubleValue();
    if (Double.isFinite(number)) {
      return value + (value instanceof Float ? "f" : "");
    }
    return value.getClass().getSimpleName()
        + (Double.isNaN(number)
            ? ".NaN"
            : number > 0 ? ".POSITIVE_INFINITY" : ".NEGATIVE_INFINITY");
  }

  private List<String> all(List<InputType> types, ToLongFunction<Var> codes) throws Inexpressible {
    List<String> texts = new ArrayList<>();
    for (InputType type : types) {
      texts.add(of(type, codes));
    }
    return texts;
  }

  private String sequence(SequenceType type, ToLongFunction<Var> codes) throws Inexpressible {
    if (type.type() == String.class) {
      return literal(type.string(codes));
    }
    List<String> elements = all(type.elementsAt(codes), codes);
    return type.type().isArray()
        ? "new " + name(type.type()) + " {" + String.join(", ", elements) + "}"
        : collection(ArrayList.class, elements);
  }

  /** A collection that may be changed, as those of the analysis may. */
  private String collection(Class<?> type, List<String> elements) throws Inexpressible {
    String joined = String.join(", ", elements);
    // A lone array or null would be taken for all the arguments.
    String list =
        elements.size() == 1 && (joined.equals("null") || joined.endsWith("}"))
            ? name(Collections.class) + ".singletonList("
            : elements.contains("null")
                ? name(Arrays.class) + ".asList("
                : name(List.class) + ".of(";
    return "new " + name(type) + "<>(" + (elements.isEmpty() ? "" : list + joined + ")") + ")";
  }

  private String object(CompositeType type, ToLongFunction<Var> codes) throws Inexpressible {
    if (!(type.assembly() instanceof CompositeType.Invocation call)) {
      throw new Inexpressible();
    }
    Executable maker = call.maker();
    if (maker.getDeclaringClass() == Makers.class) {
      return setOrMap(type.parts(), codes);
    }
    requireVisible(maker.getDeclaringClass(), maker.getModifiers());
    String owner = name(maker.getDeclaringClass());
    String generic = maker.getDeclaringClass().getTypeParameters().length > 0 ? "<>" : "";
    return (maker instanceof Method ? owner + "." + maker.getName() : "new " + owner + generic)
        + "("
        + String.join(", ", all(type.parts(), codes))
        + ")";
  }

  /** From the arguments of {@link Makers#set} or {@link Makers#map}. */
  private String setOrMap(List<InputType> parts, ToLongFunction<Var> codes) throws Inexpressible {
    boolean sorted = ((ScalarType) parts.get(0)).variable().lo() == 1;
    List<String> keys = all(((SequenceType) parts.get(1)).elements(), codes);
    if (parts.size() == 2) {
      return collection(sorted ? TreeSet.class : LinkedHashSet.class, keys);
    }
    List<String> values = all(((SequenceType) parts.get(2)).elements(), codes);
    StringJoiner entries = new StringJoiner(" ", " {{ ", " }}").setEmptyValue("");
    for (int i = 0; i < keys.size(); i++) {
      entries.add("put(" + keys.get(i) + ", " + values.get(i) + ");");
    }
    return "new " + name(sorted ? TreeMap.class : LinkedHashMap.class) + "<>()" + entries;
  }

  /** A class's name. It is short only where the test's own file must know it by that. */
  public String name(Class<?> type) throws Inexpressible {
    if (type.isArray()) {
      return name(type.getComponentType()) + "[]";
    }
    String full = type.getCanonicalName();
    if (full == null) {
      throw new Inexpressible();
    }
    requireVisible(type, type.getModifiers());
    Class<?> outer = type.getEnclosingClass();
    boolean imported =
        outer == null
            && Pattern.compile("[(<, ]" + Pattern.quote(full) + "[^\\w$.]")
                .matcher(signature)
                .find();
    if (imported || type.isPrimitive() || within.equals(outer)) {
      return type.getSimpleName();
    }
    String home = type.getPackageName();
    return !home.isEmpty() && (home.equals(within.getPackageName()) || home.equals("java.lang"))
        ? full.substring(home.length() + 1)
        : full;
  }

  private void requireVisible(Class<?> owner, int modifiers) throws Inexpressible {
    boolean visible =
        Modifier.isPrivate(modifiers)
            ? owner.isNestmateOf(within)
            : Modifier.isPublic(modifiers)
                || owner.getPackageName().equals(within.getPackageName());
    if (!visible) {
      throw new Inexpressible();
    }
  }
}
