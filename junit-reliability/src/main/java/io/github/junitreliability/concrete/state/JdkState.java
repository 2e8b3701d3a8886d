package io.github.junitreliability.concrete.state;

import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Date;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Reads the state of the JDK's objects through their methods, since their fields are closed. */
public final class JdkState {
  private static final Set<Class<?>> VALUES =
      Set.of(
          String.class,
          Boolean.class,
          Character.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class);

  private static final Set<String> INERT =
      Set.of(
          """
          java.lang.Class java.math.BigInteger java.math.BigDecimal java.math.MathContext \
          java.util.Locale java.util.UUID java.util.Currency java.util.regex.Pattern \
          java.io.File java.net.URI java.net.URL java.nio.charset.Charset java.lang.ClassLoader \
          java.util.logging.Logger java.util.logging.Level java.lang.reflect.Executable"""
              .split(" "));

  private static final List<String> INERT_PACKAGES =
      List.of(
          "java.time.",
          "java.util.Comparator$$Lambda",
          "java.util.Collections$ReverseComparator",
          "java.lang.String$CaseInsensitiveComparator",
          "sun.nio.fs.",
          "org.slf4j.",
          "ch.qos.logback.classic.Logger",
          "org.apache.logging.",
          "org.apache.commons.logging.");

  private static final Set<Class<?>> REFILLABLE =
      Set.of(
          ArrayList.class,
          LinkedList.class,
          ArrayDeque.class,
          PriorityQueue.class,
          HashSet.class,
          LinkedHashSet.class,
          TreeSet.class,
          HashMap.class,
          LinkedHashMap.class,
          TreeMap.class,
          EnumMap.class,
          ConcurrentHashMap.class,
          CopyOnWriteArrayList.class);

  private JdkState() {}

  static boolean isJdks(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader == ClassLoader.getPlatformClassLoader();
  }

  /** Whether equal instances are interchangeable, as the boxes that reflection makes are. */
  static boolean isValue(@Nullable Object object) {
    return object != null && VALUES.contains(object.getClass());
  }

  /** Whether instances are immutable, or loggers, whose state does not bear on a test. */
  public static boolean isInert(Class<?> type) {
    if (VALUES.contains(type) || (type.isEnum() && isJdks(type))) {
      return true;
    }
    for (Class<?> c = type; c != null && isJdks(c); c = c.getSuperclass()) {
      if (INERT.contains(c.getName())) {
        return true;
      }
    }
    return !type.getName().endsWith("Builder")
        && INERT_PACKAGES.stream().anyMatch(type.getName()::startsWith);
  }

  /** Whether the class and those above it give a subclass no state that matters. */
  static boolean addsNone(Class<?> type) {
    return type == Enum.class || type == AbstractList.class || type == AbstractMap.class;
  }

  /** What the object holds, or null for a class that this does not know. */
  static @Nullable Object @Nullable [] partsOf(Object object) {
    if (!isJdks(object.getClass())) {
      return null;
    }
    if (object instanceof Collection<?> collection) {
      return collection.toArray();
    }
    if (object instanceof Map<?, ?> map) {
      List<Object> parts = new ArrayList<>(map.keySet());
      parts.addAll(map.values());
      return parts.toArray();
    }
    if (object instanceof AtomicReference<?> reference) {
      return new Object[] {reference.get()};
    }
    if (object instanceof Optional<?> optional) {
      return new Object[] {optional.orElse(null)};
    }
    if (object.getClass() == Date.class) {
      return new Object[] {((Date) object).toInstant().toEpochMilli()};
    }
    boolean printsItsState =
        object instanceof AtomicInteger
            || object instanceof AtomicLong
            || object instanceof AtomicBoolean
            || object instanceof LongAdder
            || object instanceof StringBuilder
            || object instanceof StringBuffer;
    return printsItsState ? new Object[] {object.toString()} : null;
  }

  /** Whether it has no method that changes it, though its elements may. */
  static boolean isUnmodifiable(Object object) {
    String name = object.getClass().getName();
    return object instanceof Optional
        || name.startsWith("java.util.ImmutableCollections$")
        || name.startsWith("java.util.Collections$Empty")
        || name.startsWith("java.util.Collections$Singleton");
  }

  /**
   * Whether loads, {@code get} and {@code contains} leave it as it is. A linked map may reorder.
   */
  static boolean isUnchangedByReads(Object object) {
    return !(object instanceof Collection || object instanceof Map)
        || isUnmodifiable(object)
        || (REFILLABLE.contains(object.getClass()) && !(object instanceof LinkedHashMap));
  }

  /** Gives an object the parts that {@link #partsOf} once found, and says whether it could. */
  @SuppressWarnings("unchecked") // The parts came out of the same object.
  static boolean restore(Object object, @Nullable Object[] parts) {
    if (object instanceof Map && REFILLABLE.contains(object.getClass())) {
      Map<@Nullable Object, @Nullable Object> map =
          (Map<@Nullable Object, @Nullable Object>) object;
      map.clear();
      for (int i = 0; i < parts.length / 2; i++) {
        map.put(parts[i], parts[parts.length / 2 + i]);
      }
    } else if (REFILLABLE.contains(object.getClass())) {
      Collection<@Nullable Object> collection = (Collection<@Nullable Object>) object;
      collection.clear();
      Collections.addAll(collection, parts);
    } else if (object instanceof AtomicReference) {
      ((AtomicReference<@Nullable Object>) object).set(parts[0]);
    } else if (object instanceof AtomicInteger number) {
      number.set(Integer.parseInt(String.valueOf(parts[0])));
    } else if (object instanceof AtomicLong number) {
      number.set(Long.parseLong(String.valueOf(parts[0])));
    } else if (object instanceof AtomicBoolean flag) {
      flag.set("true".equals(parts[0]));
    } else if (object instanceof StringBuilder text) {
      text.replace(0, text.length(), String.valueOf(parts[0]));
    } else {
      return false;
    }
    return true;
  }

  /** Whether {@link #restore} knows its class. */
  static boolean isRestorable(Object object) {
    return REFILLABLE.contains(object.getClass())
        || object instanceof AtomicReference
        || object instanceof AtomicInteger
        || object instanceof AtomicLong
        || object instanceof AtomicBoolean
        || object instanceof StringBuilder;
  }
}
