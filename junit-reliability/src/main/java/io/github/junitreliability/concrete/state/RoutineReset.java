package io.github.junitreliability.concrete.state;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The static fields and small objects that run after run changes. They are put back after every
 * run, which costs less than finding out which runs need it.
 */
public final class RoutineReset {
  private Field[] fields = {};
  private @Nullable Object[] values = {};
  private SavedObject[] objects = {};

  boolean isEmpty() {
    return fields.length == 0 && objects.length == 0;
  }

  boolean hasFields() {
    return fields.length > 0;
  }

  void add(Field field, @Nullable Object value) {
    if (!Arrays.asList(fields).contains(field)) {
      fields = Arrays.copyOf(fields, fields.length + 1);
      values = Arrays.copyOf(values, fields.length);
      fields[fields.length - 1] = field;
      values[fields.length - 1] = value;
    }
  }

  /** Adds objects that can be restored. */
  void add(List<SavedObject> more) {
    objects =
        Stream.concat(Stream.of(objects), more.stream())
            .distinct()
            .sorted(Comparator.comparing(SavedObject::isRestoredLast))
            .toArray(SavedObject[]::new);
  }

  List<SavedObject> objects() {
    return Arrays.asList(objects);
  }

  /** Puts all of them back. */
  public void run() {
    try {
      for (int i = 0; i < fields.length; i++) {
        fields[i].set(null, values[i]);
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
    for (SavedObject object : objects) {
      if (object.isChanged()) {
        object.restore();
      }
    }
  }
}
