package io.github.junitreliability.concrete.state;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells where identity hash codes, which differ from run to run, become visible. Those of enum
 * constants and classes are asked about apart, since they differ only from one start of the JVM to
 * the next.
 */
public final class IdentityHashes {
  private static final int MAX_DEPTH = 100;

  private static final ClassValue<Boolean> INHERITS_HASH =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          try {
            return type != Class.class
                && type.getMethod("hashCode").getDeclaringClass() == Object.class;
          } catch (NoSuchMethodException | LinkageError e) {
            return true;
          }
        }
      };

  private IdentityHashes() {}

  /** Whether an identity decides the object's hash code. An array stands for its elements too. */
  public static boolean decideHashOf(@Nullable Object object) {
    return !isValue(object) && hasPart(elementsOf(object), INHERITS_HASH::get, 0);
  }

  /** The commonest keys, which are told at once. */
  private static boolean isValue(@Nullable Object object) {
    return object instanceof String || object instanceof Integer || object instanceof Long;
  }

  /** Whether the hash code of an enum constant or a class does. */
  public static boolean constantsDecideHashOf(@Nullable Object object) {
    return !isValue(object) && hasPart(elementsOf(object), IdentityHashes::isConstant, 0);
  }

  private static Collection<?> elementsOf(@Nullable Object object) {
    return object instanceof Object[] elements
        ? Arrays.asList(elements)
        : Collections.singleton(object);
  }

  private static boolean isConstant(Class<?> type) {
    return type == Class.class || Enum.class.isAssignableFrom(type);
  }

  /** Whether identities decide the order in which a collection or map yields its elements. */
  public static boolean decideOrderOf(@Nullable Object collection) {
    if (collection instanceof IdentityHashMap<?, ?> map) {
      return map.size() > 1;
    }
    return hasPart(hashedKeys(collection), INHERITS_HASH::get, 0);
  }

  /**
   * Whether a collection's order is fixed, but differs from one start of the JVM to the next.
   *
   * @param anyKey whether the user's {@code hashCode} methods are known to read those of constants
   */
  public static boolean startDecidesOrderOf(Object collection, boolean anyKey) {
    String type = collection.getClass().getName();
    if (type.startsWith("java.util.ImmutableCollections$")) {
      return collection instanceof Map<?, ?> map
          ? map.size() > 1
          : collection instanceof Set<?> set && set.size() > 1;
    }
    return hasPart(
        hashedKeys(collection), key -> isConstant(key) || (anyKey && !JdkState.isJdks(key)), 0);
  }

  /** The keys of a hash table that has an order to speak of; none for anything else. */
  private static Collection<?> hashedKeys(@Nullable Object collection) {
    if (collection == null
        || collection.getClass().getClassLoader() != null
        || collection instanceof LinkedHashMap
        || collection instanceof LinkedHashSet) {
      return List.of();
    }
    Collection<?> keys = List.of();
    if (collection instanceof HashSet || collection instanceof ConcurrentHashMap.KeySetView) {
      keys = (Collection<?>) collection;
    } else if (collection instanceof HashMap
        || collection instanceof ConcurrentHashMap
        || collection instanceof WeakHashMap
        || collection instanceof Hashtable) {
      keys = ((Map<?, ?>) collection).keySet();
    }
    return keys.size() > 1 ? keys : List.of();
  }

  /** Parts that lie too deep to look at may be a cycle, and count as being of the kind. */
  private static boolean hasPart(Collection<?> objects, Predicate<Class<?>> kind, int depth) {
    for (Object object : objects) {
      if (object != null
          && (depth > MAX_DEPTH
              || kind.test(object.getClass())
              || hasPart(hashedParts(object), kind, depth + 1))) {
        return true;
      }
    }
    return false;
  }

  /** The parts whose hash codes are read inside the JDK, where there are no probes. */
  private static Collection<?> hashedParts(Object object) {
    if (object instanceof Record) {
      return components(object);
    }
    if (!JdkState.isJdks(object.getClass())) {
      return List.of();
    }
    if (object instanceof List<?> || object instanceof Set<?>) {
      return (Collection<?>) object;
    }
    if (object instanceof Map.Entry<?, ?> entry) {
      return Arrays.asList(entry.getKey(), entry.getValue());
    }
    if (object instanceof Optional<?> optional) {
      return optional.stream().toList();
    }
    return object instanceof Map<?, ?> map ? map.entrySet() : List.of();
  }

  private static List<@Nullable Object> components(Object record) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Field field : record.getClass().getDeclaredFields()) {
      try {
        if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
          values.add(field.get(record));
        }
      } catch (IllegalAccessException e) {
        throw new IllegalStateException(e);
      }
    }
    return values;
  }

  /** Whether the size of its table has a part in the order of its elements. */
  static boolean isHashOrdered(Object object) {
    Class<?> type = object.getClass();
    return type == HashMap.class || type == HashSet.class || type == ConcurrentHashMap.class;
  }
}
