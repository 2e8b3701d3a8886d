package io.github.junitreliability;

import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Common predicates of linked structures. Each can be named in {@link Domain#invariant} and in the
 * scenarios of a {@link UsageProfile}, or called from a predicate of your own.
 *
 * <p>They follow every reference to an object of your own classes, also through arrays, lists and
 * type variables, so a {@code parent} or {@code previous} field makes a cycle. The enclosing
 * instance of an inner class is not followed.
 */
public final class Structures {
  // The analysis interprets this class, and each field that is read is a choice that it must
  // explore. So the code reads no field before it has to, and uses no streams or lambdas.

  private final Map<Object, Boolean> seen = new IdentityHashMap<>();
  private final Map<Object, Boolean> closed = new IdentityHashMap<>();
  private final List<Kind> kinds = new ArrayList<>();
  private boolean hasKey;
  private long lastKey;

  /**
   * What reflection says of a class, asked once for each walk.
   *
   * @param links the fields that hold the user's classes, then those that may
   * @param sure how many of them are of the first sort
   * @param own whether it is the user's class, and so no array, list, box or enum
   */
  private record Kind(Class<?> type, List<Field> links, int sure, boolean own, boolean recursive) {}

  private Structures() {}

  /** Whether no object can be reached from itself. Objects may be shared. */
  public static boolean acyclic(@Nullable Object root) {
    return new Structures().visit(root, true);
  }

  /** Whether each object is reached in just one way: there is neither a cycle nor sharing. */
  public static boolean tree(@Nullable Object root) {
    return new Structures().visit(root, false);
  }

  /**
   * The number of nodes: the reachable objects whose class can refer to its own type, or that a
   * field of an abstract type refers to.
   */
  public static int size(@Nullable Object root) {
    if (root == null) {
      return 0;
    }
    // A root that cannot hold nodes is no holder, so it is one kind of leaf.
    Class<?> type = root.getClass();
    return new Structures().countNodes(root, holdsNodes(type) ? type : Void.class);
  }

  /**
   * Whether the structure is a list or binary search tree with strictly ascending keys. A node's
   * key is its first integral field. A node with one link comes before the rest of its list, and a
   * node with two comes between its first and second subtree.
   */
  public static boolean sorted(@Nullable Object root) {
    return tree(root) && new Structures().ascends(root);
  }

  private boolean visit(@Nullable Object object, boolean sharing) {
    if (object == null) {
      return true;
    }
    if (seen.containsKey(object)) {
      return sharing && closed.containsKey(object);
    }
    Kind kind = kind(object.getClass());
    // Equal boxes and empty lists are often one and the same.
    if (kind.own() || object instanceof Object[]) {
      seen.put(object, true);
    }
    for (int i = 0; i < degree(object, kind); i++) {
      if (!visit(child(object, kind, i), sharing)) {
        return false;
      }
    }
    closed.put(object, true);
    return true;
  }

  private int countNodes(@Nullable Object object, Class<?> declared) {
    if (object == null || seen.containsKey(object)) {
      return 0;
    }
    seen.put(object, true);
    Class<?> type = object.getClass();
    Kind kind = kind(type);

    boolean varies = declared != type && declared != Object.class;
    int count = (varies || kind.recursive()) && kind.own() ? 1 : 0;
    for (int i = 0; i < degree(object, kind); i++) {
      Class<?> link = kind.own() ? target(kind.links().get(i)) : declared;
      count += countNodes(child(object, kind, i), link);
    }
    return count;
  }

  private boolean ascends(@Nullable Object object) {
    if (object == null) {
      return true;
    }
    Kind kind = kind(object.getClass());
    int degree = degree(object, kind) - (kind.links().size() - kind.sure());
    int next = 0;
    if (kind.recursive()) {
      if (degree > 1 && !ascends(child(object, kind, next++))) {
        return false;
      }
      long key = key(object);
      if (hasKey && lastKey >= key) {
        return false;
      }
      hasKey = true;
      lastKey = key;
    }
    for (; next < degree; next++) {
      if (!ascends(child(object, kind, next))) {
        return false;
      }
    }
    return true;
  }

  private Kind kind(Class<?> type) {
    for (int i = 0; i < kinds.size(); i++) {
      if (kinds.get(i).type() == type) {
        return kinds.get(i);
      }
    }
    List<Field> links = links(type);
    int sure = links.size();
    for (Field field : fields(type)) {
      if (target(field) == Object.class) {
        links.add(field);
      }
    }
    Kind kind = new Kind(type, links, sure, isUsers(type), reaches(type, type, new ArrayList<>()));
    kinds.add(kind);
    return kind;
  }

  private static boolean holdsNodes(Class<?> type) {
    for (Field link : links(type)) {
      Class<?> target = target(link);
      if (Modifier.isAbstract(target.getModifiers())
          || reaches(target, target, new ArrayList<>())
          || holdsNodes(target)) {
        return true;
      }
    }
    return false;
  }

  private static boolean reaches(Class<?> from, Class<?> target, List<Class<?>> seen) {
    if (seen.contains(from)) {
      return false;
    }
    seen.add(from);
    for (Field link : links(from)) {
      Class<?> type = target(link);
      if (type.isAssignableFrom(target) || reaches(type, target, seen)) {
        return true;
      }
    }
    return false;
  }

  private static long key(Object node) {
    for (Field field : fields(node.getClass())) {
      Object value = isLink(field) ? null : read(field, node);
      if (value instanceof Character letter) {
        return letter;
      } else if (value instanceof Number number
          && !(value instanceof Float || value instanceof Double)) {
        return number.longValue();
      }
    }
    throw new IllegalArgumentException(node.getClass().getName() + " has no integral key");
  }

  private static int degree(Object object, Kind kind) {
    if (!kind.own() && object instanceof List<?> list) {
      return list.size();
    }
    return object instanceof Object[] array ? array.length : kind.links().size();
  }

  private static @Nullable Object child(Object object, Kind kind, int index) {
    if (!kind.own() && object instanceof List<?> list) {
      return list.get(index);
    }
    return object instanceof Object[] array ? array[index] : read(kind.links().get(index), object);
  }

  private static List<Field> links(Class<?> type) {
    List<Field> links = new ArrayList<>();
    for (Field field : fields(type)) {
      if (isLink(field)) {
        links.add(field);
      }
    }
    return links;
  }

  private static boolean isLink(Field field) {
    return isUsers(target(field));
  }

  private static boolean isUsers(Class<?> type) {
    return !type.isPrimitive()
        && !type.isArray()
        && !Enum.class.isAssignableFrom(type)
        && !type.getName().startsWith("java.");
  }

  private static List<Field> fields(@Nullable Class<?> type) {
    if (type == null || !isUsers(type)) {
      return new ArrayList<>();
    }
    List<Field> fields = fields(type.getSuperclass());
    for (Field field : type.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
        fields.add(field);
      }
    }
    return fields;
  }

  /** The class that a field holds, itself or in arrays and lists. */
  private static Class<?> target(Field field) {
    Class<?> type = field.getType();
    while (type.isArray()) {
      type = type.getComponentType();
    }
    return isList(type) ? target(field.getGenericType()) : type;
  }

  private static Class<?> target(Type type) {
    if (type instanceof Class<?> plain) {
      return plain.isArray()
          ? target(plain.getComponentType())
          : isList(plain) ? Object.class : plain;
    } else if (type instanceof ParameterizedType generic) {
      Class<?> raw = (Class<?>) generic.getRawType();
      return isList(raw) ? target(generic.getActualTypeArguments()[0]) : raw;
    } else if (type instanceof GenericArrayType array) {
      return target(array.getGenericComponentType());
    }
    return target(
        type instanceof WildcardType wildcard
            ? wildcard.getUpperBounds()[0]
            : ((TypeVariable<?>) type).getBounds()[0]);
  }

  private static boolean isList(Class<?> type) {
    return Iterable.class.isAssignableFrom(type) && type.isAssignableFrom(ArrayList.class);
  }

  private static @Nullable Object read(Field field, Object object) {
    try {
      field.setAccessible(true);
      return field.get(object);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
