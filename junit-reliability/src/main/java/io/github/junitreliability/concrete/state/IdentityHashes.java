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
import org.jspecify.annotations.Nullable;

/**
 * Tells where identity hash codes, which differ from run to run, become visible. Those of enum
 * constants and classes are left out: like the interpreter, real runs give them one legal value.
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
    return decideHashOfAny(
        object instanceof Object[] elements
            ? Arrays.asList(elements)
            : Collections.singleton(object),
        0);
  }

  /** Whether identities decide the order in which a collection or map yields its elements. */
  public static boolean decideOrderOf(@Nullable Object collection) {
    if (collection instanceof IdentityHashMap<?, ?> map) {
      return map.size() > 1;
    }
    if (collection == null
        || collection.getClass().getClassLoader() != null
        || collection instanceof LinkedHashMap
        || collection instanceof LinkedHashSet) {
      return false;
    }
    if (collection instanceof HashSet || collection instanceof ConcurrentHashMap.KeySetView) {
      return decideOrderOfKeys((Collection<?>) collection);
    }
    return (collection instanceof HashMap
            || collection instanceof ConcurrentHashMap
            || collection instanceof WeakHashMap
            || collection instanceof Hashtable)
        && decideOrderOfKeys(((Map<?, ?>) collection).keySet());
  }

  private static boolean decideOrderOfKeys(Collection<?> keys) {
    return keys.size() > 1 && decideHashOfAny(keys, 0);
  }

  /** Parts that lie too deep to look at may be a cycle, and count as identities. */
  private static boolean decideHashOfAny(Collection<?> objects, int depth) {
    for (Object object : objects) {
      if (object != null
          && (depth > MAX_DEPTH
              || INHERITS_HASH.get(object.getClass())
              || decideHashOfAny(hashedParts(object), depth + 1))) {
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
