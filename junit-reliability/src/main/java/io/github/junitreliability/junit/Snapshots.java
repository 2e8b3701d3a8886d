package io.github.junitreliability.junit;

import io.github.junitreliability.input.scalar.PrimitiveRanges;
import io.github.junitreliability.input.scalar.TextForm;
import io.github.junitreliability.path.Snapshot;
import java.lang.reflect.Array;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Currency;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;

/** Takes {@link Snapshot}s of the plain objects that a framework has injected. */
final class Snapshots {
  private static final int MOST_OBJECTS = 20_000;
  private static final int DEEPEST = 50;
  private static final Snapshot UNAVAILABLE = new Snapshot.Unavailable();
  private static final Set<Class<?>> COLLECTIONS =
      Set.of(
          ArrayList.class,
          LinkedList.class,
          ArrayDeque.class,
          CopyOnWriteArrayList.class,
          HashSet.class,
          LinkedHashSet.class,
          TreeSet.class,
          HashMap.class,
          LinkedHashMap.class,
          TreeMap.class,
          ConcurrentHashMap.class);
  private static final Set<Class<?>> PARSED =
      Set.of(
          BigDecimal.class,
          BigInteger.class,
          UUID.class,
          Duration.class,
          Period.class,
          Instant.class,
          LocalDate.class,
          LocalTime.class,
          LocalDateTime.class,
          YearMonth.class,
          Currency.class);

  /** The classes of the user's objects that were met. */
  final Set<Class<?>> classes = new LinkedHashSet<>();

  private final Predicate<Class<?>> isUsers;
  private final Map<Object, Snapshot> seen = new IdentityHashMap<>();
  private int objects;
  private int depth;

  Snapshots(Predicate<Class<?>> isUsers) {
    this.isUsers = isUsers;
  }

  /** An object of the user's, with these of its fields. */
  Snapshot.Instance of(Object object, List<Field> fields) {
    int id = register(object);
    Map<Field, Snapshot> values = new LinkedHashMap<>();
    for (Field field : fields) {
      Snapshot value =
          ReflectionSupport.tryToReadFieldValue(field, object)
              .andThenTry(held -> isConstantOf(object.getClass(), held) ? UNAVAILABLE : of(held))
              .toOptional()
              .orElse(UNAVAILABLE);

      values.put(field, value);
    }
    return new Snapshot.Instance(id, object.getClass(), values);
  }

  static List<Field> fieldsOf(Class<?> type) {
    return TestClasses.fields(type).stream()
        .filter(field -> !Modifier.isStatic(field.getModifiers()))
        .toList();
  }

  private int register(Object object) {
    seen.put(object, new Snapshot.Again(objects));
    return objects++;
  }

  /** Whether the object can never change, and its identity is of no interest. */
  static boolean isValue(@Nullable Object value) {
    return value == null
        || isLiteral(value)
        || isLogger(value)
        || PARSED.contains(value.getClass())
        || value instanceof Pattern
        || value instanceof ZoneId
        || (isImmutableCollection(value)
            && rowsOf(value).stream().flatMap(List::stream).allMatch(Snapshots::isValue));
  }

  private static boolean isLiteral(Object value) {
    return value instanceof String
        || value instanceof Enum
        || PrimitiveRanges.unboxed(value.getClass()).isPrimitive();
  }

  private static boolean isLogger(Object value) {
    return value instanceof java.util.logging.Logger
        || value
            .getClass()
            .getName()
            .matches("ch\\.qos\\.logback\\.classic\\.Logger|org\\.apache\\.logging\\..*Logger");
  }

  private static boolean isImmutableCollection(Object value) {
    return value.getClass().getName().startsWith("java.util.ImmutableCollections$");
  }

  /** A copy of what a static field also holds would be a second object. */
  private static boolean isConstantOf(Class<?> holder, @Nullable Object value) {
    return value != null
        && !isValue(value)
        && Stream.of(holder, value.getClass())
            .filter(type -> type.getClassLoader() != null)
            .flatMap(type -> Stream.of(type.getDeclaredFields()))
            .filter(field -> Modifier.isStatic(field.getModifiers()))
            .anyMatch(
                field ->
                    ReflectionSupport.tryToReadFieldValue(field, null).toOptional().orElse(null)
                        == value);
  }

  private Snapshot of(@Nullable Object value) throws ReflectiveOperationException {
    if (value == null || isLiteral(value)) {
      return new Snapshot.Literal(value);
    }
    Snapshot known = seen.get(value);
    if (known != null || objects >= MOST_OBJECTS || depth == DEEPEST) {
      return known == null ? UNAVAILABLE : known;
    }
    int before = objects;
    depth++;
    try {
      Snapshot taken =
          isLogger(value)
              ? new Snapshot.Logging(value)
              : isPlain(value) ? plain(value) : ofJdk(value);
      if (taken == UNAVAILABLE) {
        // What was met only within it has not been kept.
        seen.replaceAll(
            (object, again) ->
                again instanceof Snapshot.Again it && it.id() >= before ? UNAVAILABLE : again);
      }
      return taken;
    } finally {
      depth--;
    }
  }

  private boolean isPlain(Object value) {
    for (Class<?> type = value.getClass();
        type != Object.class && type != Record.class;
        type = type.getSuperclass()) {
      if (type.isArray()
          || type.isSynthetic()
          || type.getName().contains("$$")
          || java.lang.reflect.Proxy.isProxyClass(type)
          || !isUsers.test(type)) {
        return false;
      }
    }
    return !isMock(value);
  }

  private static boolean isMock(Object value) {
    try {
      return (Boolean)
          Class.forName(
                  "org.mockito.internal.util.MockUtil", true, value.getClass().getClassLoader())
              .getMethod("isMock", Object.class)
              .invoke(null, value);
    } catch (ReflectiveOperationException | LinkageError noMockito) {
      return false;
    }
  }

  private Snapshot plain(Object value) {
    classes.add(value.getClass());
    return of(value, fieldsOf(value.getClass()));
  }

  private Snapshot ofJdk(Object value) throws ReflectiveOperationException {
    Class<?> type = value.getClass();
    boolean ordered =
        (value instanceof SortedMap<?, ?> map && map.comparator() != null)
            || (value instanceof SortedSet<?> set && set.comparator() != null);
    if (type.isArray()) {
      int id = register(value);
      List<Snapshot> elements =
          all(
              IntStream.range(0, Math.min(MOST_OBJECTS, Array.getLength(value)))
                  .mapToObj(i -> Array.get(value, i))
                  .toList());
      return elements == null || elements.size() == MOST_OBJECTS
          ? UNAVAILABLE
          : new Snapshot.Elements(id, type, elements);
    } else if (COLLECTIONS.contains(type) && !ordered) {
      return filled(value);
    } else if (isImmutableCollection(value)) {
      Class<?> kind =
          value instanceof Map ? Map.class : value instanceof Set ? Set.class : List.class;
      return made(
          value,
          kind.getMethod("copyOf", kind == Map.class ? Map.class : Collection.class),
          value instanceof Map<?, ?> map
              ? new LinkedHashMap<>(map)
              : new ArrayList<>((Collection<?>) value));
    } else if (PARSED.contains(type) || value instanceof ZoneId) {
      return made(
          value,
          TextForm.parserOf(value instanceof ZoneId ? ZoneId.class : type).orElseThrow(),
          value.toString());
    } else if (value instanceof Clock clock
        && type.getName().matches("java.time.Clock\\$(Fixed|System)Clock")) {
      return type.getName().contains("Fixed")
          ? made(
              value,
              Clock.class.getMethod("fixed", Instant.class, ZoneId.class),
              clock.instant(),
              clock.getZone())
          : made(value, Clock.class.getMethod("system", ZoneId.class), clock.getZone());
    } else if (type == AtomicInteger.class
        || type == AtomicLong.class
        || type == AtomicBoolean.class) {
      Method get = type.getMethod("get");
      return made(value, type.getConstructor(get.getReturnType()), get.invoke(value));
    } else if (value instanceof Optional<?> optional) {
      return made(
          value, Optional.class.getMethod("ofNullable", Object.class), optional.orElse(null));
    }
    return type == Object.class ? made(value, Object.class.getConstructor()) : UNAVAILABLE;
  }

  private Snapshot made(Object value, Executable maker, @Nullable Object... arguments)
      throws ReflectiveOperationException {
    // It does not exist before its arguments do, so they cannot refer to it.
    seen.put(value, UNAVAILABLE);
    List<Snapshot> parts = all(Arrays.asList(arguments));
    return parts == null
        ? UNAVAILABLE
        : new Snapshot.Made(register(value), maker, parts, null, List.of());
  }

  private Snapshot filled(Object value) throws ReflectiveOperationException {
    int id = register(value);
    List<List<Snapshot>> rows = new ArrayList<>();
    for (List<@Nullable Object> row : rowsOf(value)) {
      List<Snapshot> parts = rows.size() == MOST_OBJECTS ? null : all(row);
      if (parts == null) {
        return UNAVAILABLE;
      }
      rows.add(parts);
    }
    Method filler =
        value instanceof Map
            ? Map.class.getMethod("put", Object.class, Object.class)
            : Collection.class.getMethod("add", Object.class);
    return new Snapshot.Made(id, value.getClass().getConstructor(), List.of(), filler, rows);
  }

  private static List<List<@Nullable Object>> rowsOf(Object value) {
    return value instanceof Map<?, ?> map
        ? map.entrySet().stream()
            .map(it -> Arrays.<@Nullable Object>asList(it.getKey(), it.getValue()))
            .toList()
        : ((Collection<?>) value)
            .stream().map(it -> Collections.<@Nullable Object>singletonList(it)).toList();
  }

  /** Null if any is unavailable. */
  private @Nullable List<Snapshot> all(List<? extends @Nullable Object> values)
      throws ReflectiveOperationException {
    List<Snapshot> parts = new ArrayList<>();
    for (Object value : values) {
      parts.add(of(value));
    }
    return parts.contains(UNAVAILABLE) ? null : parts;
  }
}
