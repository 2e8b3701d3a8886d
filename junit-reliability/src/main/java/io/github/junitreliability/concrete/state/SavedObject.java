package io.github.junitreliability.concrete.state;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What one object, or the static fields of one class, held when it was saved. */
final class SavedObject {
  /** The static fields of a class, as a root. */
  record Statics(Class<?> type) {}

  final Object object;

  /** An array of what it held; null if that cannot be read. */
  private final @Nullable Object state;

  private final @Nullable List<Field> fields;

  private boolean restored;

  SavedObject(Object object) {
    this.object = object;
    this.fields =
        object instanceof Statics statics
            ? FieldLayout.of(statics.type()).statics()
            : object.getClass().isArray() || JdkState.partsOf(object) != null
                ? null
                : FieldLayout.of(object.getClass()).own();
    this.state = read();
  }

  private SavedObject(Object object, @Nullable List<Field> fields) {
    this.object = object;
    this.fields = fields;
    this.state = null;
  }

  /** For an object that leads to more than can be saved. */
  static SavedObject unreadable(Object object) {
    return new SavedObject(object, null);
  }

  boolean isReadable() {
    return state != null;
  }

  /** The objects that it held, with nulls. */
  @Nullable Object[] parts() {
    return state instanceof Object[] parts ? parts : new Object[0];
  }

  /** Whether anything can be written to the object itself. */
  boolean isMutable() {
    if (state == null) {
      return true;
    }
    if (fields != null) {
      return fields.stream().anyMatch(field -> !Modifier.isFinal(field.getModifiers()));
    }
    return object.getClass().isArray()
        ? Array.getLength(object) > 0
        : !JdkState.isUnmodifiable(object);
  }

  /** Whether it is not known to hold what it did. */
  boolean isChanged() {
    if (state instanceof Object[] parts
        && fields == null
        && object instanceof Map<?, ?> map
        && (2 * map.size() != parts.length || parts.length == 0)) {
      return 2 * map.size() != parts.length;
    }
    Object now = object.getClass().isArray() ? object : read();
    if (!(state instanceof Object[] before && now instanceof Object[] after)) {
      return state == null || !Objects.deepEquals(state, now);
    }
    boolean same = before.length == after.length;
    for (int i = 0; same && i < before.length; i++) {
      same = before[i] == after[i] || (JdkState.isValue(before[i]) && before[i].equals(after[i]));
    }
    return !same;
  }

  /** Whether it is a collection, which can be restored only once its elements are. */
  boolean isRestoredLast() {
    return fields == null && !object.getClass().isArray();
  }

  /** Whether {@link #restore} will succeed. */
  boolean isRestorable() {
    return state != null
        && (fields != null || object.getClass().isArray() || JdkState.isRestorable(object));
  }

  boolean wasRestored() {
    return restored;
  }

  /** The number of values that it held. */
  long size() {
    return state == null ? 0 : Array.getLength(state);
  }

  /** Has a static field put back as a routine, if it is one of these; and says whether it is. */
  boolean addTo(RoutineReset routine, Field field) {
    int index = fields == null || state == null ? -1 : fields.indexOf(field);
    if (fields != null && index >= 0) {
      routine.add(fields.get(index), parts()[index]);
    }
    return index >= 0;
  }

  /** Puts back what it held, and says whether that could be done. */
  boolean restore() {
    if (state == null) {
      return false;
    }
    restored = true;
    if (object.getClass().isArray()) {
      System.arraycopy(state, 0, object, 0, Array.getLength(state));
      return true;
    }
    if (fields == null) {
      return JdkState.restore(object, parts());
    }
    try {
      for (int i = 0; i < fields.size(); i++) {
        if (!Modifier.isFinal(fields.get(i).getModifiers())) {
          fields.get(i).set(object, parts()[i]);
        }
      }
      return true;
    } catch (IllegalAccessException e) {
      return false;
    }
  }

  private @Nullable Object read() {
    Class<?> type = object.getClass();
    try {
      if (type.isArray()) {
        int length = Array.getLength(object);
        Object copy = Array.newInstance(type.getComponentType(), length);
        System.arraycopy(object, 0, copy, 0, length);
        return copy;
      }
      if (fields == null) {
        return JdkState.partsOf(object);
      }
      Object[] values = new Object[fields.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = fields.get(i).get(object);
      }
      return values;
    } catch (IllegalAccessException | RuntimeException e) {
      return null;
    }
  }
}
