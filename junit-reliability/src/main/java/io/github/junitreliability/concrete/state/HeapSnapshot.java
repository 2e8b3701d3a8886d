package io.github.junitreliability.concrete.state;

import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The state of all objects that some roots lead to, for telling later which of them changed. An
 * object whose state cannot be read counts as changed: reloading needlessly only costs time.
 */
public final class HeapSnapshot {
  private static final int MAX_OBJECTS = 500_000;

  private final boolean entersFrameworks;
  private final Predicate<Class<?>> entered;
  private final Map<Object, SavedObject> saved = new IdentityHashMap<>();

  /**
   * Creates an empty snapshot.
   *
   * @param entersFrameworks whether it looks into objects of classes that were not copied
   */
  public HeapSnapshot(boolean entersFrameworks) {
    this.entersFrameworks = entersFrameworks;
    this.entered = type -> type.getClassLoader() instanceof Copier;
  }

  /** Creates an empty one that looks into objects of the given classes, beside the JDK's. */
  HeapSnapshot(Predicate<Class<?>> entered) {
    this.entersFrameworks = false;
    this.entered = type -> type == SavedObject.Statics.class || entered.test(type);
  }

  /** Adds what the root leads to. An object that is known already keeps its earlier state. */
  public void add(Object root) {
    addNew(root);
  }

  /** Likewise, and returns the objects that were not known. */
  List<SavedObject> addNew(Object root) {
    List<SavedObject> added = new ArrayList<>();
    Deque<Object> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Object object = pending.pop();
      Object bean = entersFrameworks ? null : beanBehind(object);
      if (bean != null && !saved.containsKey(bean)) {
        pending.push(bean);
      }
      if (saved.containsKey(object) || isLeftOut(object.getClass())) {
        continue;
      }
      SavedObject next =
          saved.size() < MAX_OBJECTS ? new SavedObject(object) : SavedObject.unreadable(object);
      saved.put(object, next);
      added.add(next);
      for (Object part : next.parts()) {
        if (part != null) {
          pending.push(part);
        }
      }
    }
    return added;
  }

  /** The objects whose state is not known to be the same as when they were added. */
  public Set<Object> changed() {
    Set<Object> changed = Collections.newSetFromMap(new IdentityHashMap<>());
    for (SavedObject each : saved.values()) {
      if (each.isChanged()) {
        changed.add(each.object);
      }
    }
    return changed;
  }

  public boolean containsAny(Set<Object> objects) {
    return objects.stream().anyMatch(saved::containsKey);
  }

  boolean wasRestored(Object object) {
    SavedObject found = saved.get(object);
    return found != null && found.wasRestored();
  }

  boolean contains(Object object) {
    return saved.containsKey(object);
  }

  /**
   * The objects that code could change, if it is given a root.
   *
   * @param readDepth up to how many references below the root the code only reads
   */
  List<SavedObject> mutableFrom(Object root, int readDepth) {
    List<SavedObject> mutable = new ArrayList<>();
    Set<SavedObject> escaped = new HashSet<>();
    Deque<SavedObject> pending = new ArrayDeque<>();
    Set<SavedObject> level = known(new Object[] {root});
    for (int depth = 0; !level.isEmpty(); depth++) {
      Set<SavedObject> below = new HashSet<>();
      for (SavedObject each : level) {
        if (depth < readDepth && each.isReadable() && JdkState.isUnchangedByReads(each.object)) {
          below.addAll(known(each.parts()));
        } else if (escaped.add(each)) {
          pending.add(each);
        }
      }
      level = below;
    }
    while (!pending.isEmpty()) {
      SavedObject next = pending.remove();
      if (next.isMutable()) {
        mutable.add(next);
      }
      known(next.parts()).stream().filter(escaped::add).forEach(pending::add);
    }
    return mutable;
  }

  private Set<SavedObject> known(@Nullable Object[] objects) {
    Set<SavedObject> known = new HashSet<>();
    for (Object object : objects) {
      SavedObject found = saved.get(object);
      if (found != null) {
        known.add(found);
      }
    }
    return known;
  }

  private boolean isLeftOut(Class<?> type) {
    return FieldLayout.of(type).inert()
        || (!entersFrameworks && Proxy.isProxyClass(type))
        || !(entersFrameworks || type.isArray() || JdkState.isJdks(type) || entered.test(type));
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
}
