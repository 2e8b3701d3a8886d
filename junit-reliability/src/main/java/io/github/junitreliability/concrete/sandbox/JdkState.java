package io.github.junitreliability.concrete.sandbox;

import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Reads the state of the JDK's objects through their methods, since their fields are closed. */
final class JdkState {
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
          "sun.nio.fs.",
          "org.slf4j.",
          "ch.qos.logback.classic.Logger",
          "org.apache.logging.",
          "org.apache.commons.logging.");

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
  static boolean isInert(Class<?> type) {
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
}
