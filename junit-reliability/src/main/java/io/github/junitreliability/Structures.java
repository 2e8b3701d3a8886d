package io.github.junitreliability;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Common predicates of linked structures. Each can be named in {@link Domain#invariant} and in the
 * scenarios of a {@link UsageProfile}, or called from a predicate of your own.
 *
 * <p>They follow every instance field and array element whose declared type is neither an enum nor
 * the JDK's, so a {@code parent} or {@code previous} field makes a cycle.
 */
public final class Structures {
  // The analysis interprets this class, and each field that is read is a choice that it must
  // explore. So the code reads no field before it has to, and uses no streams or lambdas.

  private final Map<Object, Boolean> seen = new IdentityHashMap<>();
  private final Map<Object, Boolean> closed = new IdentityHashMap<>();
  private final List<Kind> kinds = new ArrayList<>();
  private boolean hasKey;
  private long lastKey;

  /** What reflection says of a class, asked once for each walk. */
  private record Kind(Class<?> type, List<Field> links, boolean recursive) {}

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
    return new Structures().countNodes(root, holdsNodes(type) ? type : Object.class);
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
    seen.put(object, true);
    List<Field> links = kind(object.getClass()).links();
    for (int i = 0; i < degree(object, links); i++) {
      if (!visit(child(object, links, i), sharing)) {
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
    int count = (declared != type || kind.recursive()) && !type.isArray() ? 1 : 0;
    for (int i = 0; i < degree(object, kind.links()); i++) {
      Class<?> link = type.isArray() ? type.getComponentType() : kind.links().get(i).getType();
      count += countNodes(child(object, kind.links(), i), link);
    }
    return count;
  }

  private boolean ascends(@Nullable Object object) {
    if (object == null) {
      return true;
    }
    Kind kind = kind(object.getClass());
    int degree = degree(object, kind.links());
    int next = 0;
    if (kind.recursive()) {
      if (degree > 1 && !ascends(child(object, kind.links(), next++))) {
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
      if (!ascends(child(object, kind.links(), next))) {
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
    Kind kind = new Kind(type, links(type), reaches(type, type, new ArrayList<>()));
    kinds.add(kind);
    return kind;
  }

  private static boolean holdsNodes(Class<?> type) {
    for (Field link : links(type)) {
      Class<?> target = elementType(link.getType());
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
      Class<?> type = elementType(link.getType());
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

  private static int degree(Object object, List<Field> links) {
    return object instanceof Object[] array ? array.length : links.size();
  }

  private static @Nullable Object child(Object object, List<Field> links, int index) {
    return object instanceof Object[] array ? array[index] : read(links.get(index), object);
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
    Class<?> target = elementType(field.getType());
    return !target.isPrimitive() && !target.isEnum() && !target.getName().startsWith("java.");
  }

  private static List<Field> fields(@Nullable Class<?> type) {
    if (type == null || type.getName().startsWith("java.")) {
      return new ArrayList<>();
    }
    List<Field> fields = fields(type.getSuperclass());
    for (Field field : type.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        fields.add(field);
      }
    }
    return fields;
  }

  private static Class<?> elementType(Class<?> type) {
    return type.isArray() ? elementType(type.getComponentType()) : type;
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
