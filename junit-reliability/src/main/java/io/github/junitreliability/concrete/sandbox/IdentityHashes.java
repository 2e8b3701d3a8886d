package io.github.junitreliability.concrete.sandbox;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Tells where identity hash codes, which differ from run to run, become visible. Those of enum
 * constants and classes are left out: like the interpreter, real runs give them one legal value.
 */
final class IdentityHashes {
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
  static boolean decideHashOf(@Nullable Object object) {
    if (object instanceof Object[] elements) {
      return Arrays.stream(elements).anyMatch(IdentityHashes::decideHashOfOne);
    }
    return decideHashOfOne(object);
  }

  /** Whether identities decide the order in which a collection or map yields its elements. */
  static boolean decideOrderOf(@Nullable Object collection) {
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
    return keys.size() > 1 && keys.stream().anyMatch(IdentityHashes::decideHashOfOne);
  }

  private static boolean decideHashOfOne(@Nullable Object object) {
    if (object instanceof Record) {
      // A record's hash code is computed inside the JDK, where there are no probes.
      for (Field field : object.getClass().getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && holdsIdentity(field, object)) {
          return true;
        }
      }
    }
    return object != null && INHERITS_HASH.get(object.getClass());
  }

  private static boolean holdsIdentity(Field field, Object record) {
    try {
      return field.trySetAccessible() && decideHashOfOne(field.get(record));
    } catch (IllegalAccessException e) {
      return true;
    }
  }
}
