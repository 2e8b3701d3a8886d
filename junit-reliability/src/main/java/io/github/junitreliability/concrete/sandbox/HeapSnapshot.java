package io.github.junitreliability.concrete.sandbox;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The state of all objects that some roots lead to, for telling later which of them changed. An
 * object whose state cannot be read counts as changed: reloading needlessly only costs time.
 */
final class HeapSnapshot {
  private static final int MAX_OBJECTS = 200_000;
  private static final Object UNREADABLE = new Object();

  private static final ClassValue<Layout> LAYOUTS =
      new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> type) {
          return Layout.of(type);
        }
      };

  private final boolean entersFrameworks;
  private final Map<Object, Object> states = new IdentityHashMap<>();

  /** The static fields of a class, as a root. */
  record Statics(Class<?> type) {}

  /** The fields of a class that is not the JDK's; null where they are not all readable. */
  private record Layout(boolean inert, @Nullable List<Field> own, @Nullable List<Field> statics) {
    static Layout of(Class<?> type) {
      try {
        List<Field> own = new ArrayList<>();
        boolean readable = true;
        for (Class<?> c = type; c != null && !JdkState.addsNone(c); c = c.getSuperclass()) {
          readable &= collect(c, false, own);
        }
        List<Field> statics = new ArrayList<>();
        boolean copied = type.getClassLoader() instanceof Sandbox;
        return new Layout(
            JdkState.isInert(type) || (!copied && Sandbox.isExtension(type)),
            readable ? own : null,
            copied && collect(type, true, statics) ? statics : null);
      } catch (LinkageError e) {
        return new Layout(false, null, null);
      }
    }

    private static boolean collect(Class<?> type, boolean statics, List<Field> fields) {
      for (Field field : type.getDeclaredFields()) {
        // Coverage tools count in synthetic static fields.
        if (Modifier.isStatic(field.getModifiers()) == statics
            && !(statics && field.isSynthetic())) {
          if (!field.trySetAccessible()) {
            return false;
          }
          fields.add(field);
        }
      }
      return true;
    }
  }

  /**
   * Creates an empty snapshot.
   *
   * @param entersFrameworks whether it looks into objects of classes that were not copied
   */
  HeapSnapshot(boolean entersFrameworks) {
    this.entersFrameworks = entersFrameworks;
  }

  /** Adds what the root leads to. An object that is known already keeps its earlier state. */
  void add(Object root) {
    Deque<Object> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Object object = pending.pop();
      Object bean = entersFrameworks ? null : beanBehind(object);
      if (bean != null && !states.containsKey(bean)) {
        pending.push(bean);
      }
      if (states.containsKey(object) || isLeftOut(object.getClass())) {
        continue;
      }
      if (states.size() >= MAX_OBJECTS) {
        states.put(root, UNREADABLE);
        return;
      }
      Object state = stateOf(object);
      states.put(object, state);
      if (state instanceof Object[] parts) {
        for (Object part : parts) {
          if (part != null) {
            pending.push(part);
          }
        }
      }
    }
  }

  /** The objects whose state is not known to be the same as when they were added. */
  Set<Object> changed() {
    Set<Object> changed = Collections.newSetFromMap(new IdentityHashMap<>());
    states.forEach(
        (object, state) -> {
          if (state == UNREADABLE || !same(state, stateOf(object))) {
            changed.add(object);
          }
        });
    return changed;
  }

  boolean containsAny(Set<Object> objects) {
    return objects.stream().anyMatch(states::containsKey);
  }

  private boolean isLeftOut(Class<?> type) {
    return LAYOUTS.get(type).inert()
        || (!entersFrameworks && Proxy.isProxyClass(type))
        || !(entersFrameworks
            || type.isArray()
            || JdkState.isJdks(type)
            || type.getClassLoader() instanceof CopyLoader);
  }

  /** The singleton that a proxy of Spring's stands for, if the object is one. */
  private static @Nullable Object beanBehind(Object object) {
    for (Class<?> type : object.getClass().getInterfaces()) {
      if (type.getName().equals("org.springframework.aop.framework.Advised")) {
        try {
          return Class.forName(
                  "org.springframework.aop.framework.AopProxyUtils", true, type.getClassLoader())
              .getMethod("getSingletonTarget", Object.class)
              .invoke(null, object);
        } catch (ReflectiveOperationException e) {
          return null;
        }
      }
    }
    return null;
  }

  /** An array of what the object holds, or {@link #UNREADABLE}. */
  private static Object stateOf(Object object) {
    Class<?> type = object.getClass();
    try {
      if (object instanceof Statics statics) {
        return read(LAYOUTS.get(statics.type()).statics(), null);
      }
      if (type.isArray()) {
        int length = Array.getLength(object);
        Object copy = Array.newInstance(type.getComponentType(), length);
        System.arraycopy(object, 0, copy, 0, length);
        return copy;
      }
      Object[] parts = JdkState.isJdks(type) ? JdkState.partsOf(object) : null;
      return parts != null ? parts : read(LAYOUTS.get(type).own(), object);
    } catch (IllegalAccessException | RuntimeException e) {
      return UNREADABLE;
    }
  }

  private static Object read(@Nullable List<Field> fields, @Nullable Object owner)
      throws IllegalAccessException {
    if (fields == null) {
      return UNREADABLE;
    }
    Object[] values = new Object[fields.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = fields.get(i).get(owner);
    }
    return values;
  }

  private static boolean same(Object before, Object after) {
    if (!(before instanceof Object[] left && after instanceof Object[] right)) {
      return Objects.deepEquals(before, after);
    }
    boolean same = left.length == right.length;
    for (int i = 0; same && i < left.length; i++) {
      same = left[i] == right[i] || (JdkState.isValue(left[i]) && left[i].equals(right[i]));
    }
    return same;
  }
}
