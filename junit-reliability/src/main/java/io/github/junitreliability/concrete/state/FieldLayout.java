package io.github.junitreliability.concrete.state;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields of a class that is not the JDK's; null where they are not all readable. */
record FieldLayout(boolean inert, @Nullable List<Field> own, @Nullable List<Field> statics) {
  private static final ClassValue<FieldLayout> LAYOUTS =
      new ClassValue<>() {
        @Override
        protected FieldLayout computeValue(Class<?> type) {
          return compute(type);
        }
      };

  static FieldLayout of(Class<?> type) {
    return LAYOUTS.get(type);
  }

  private static FieldLayout compute(Class<?> type) {
    try {
      List<Field> own = new ArrayList<>();
      boolean readable = true;
      for (Class<?> c = type; c != null && !JdkState.addsNone(c); c = c.getSuperclass()) {
        readable &= collect(c, false, own);
      }
      List<Field> statics = new ArrayList<>();
      boolean copied = Copier.isUsersCopy(type);
      return new FieldLayout(
          JdkState.isInert(type) || (!copied && Copier.isExtension(type)),
          readable ? own : null,
          !JdkState.isJdks(type) && collect(type, true, statics) ? statics : null);
    } catch (LinkageError e) {
      return new FieldLayout(false, null, null);
    }
  }

  private static boolean collect(Class<?> type, boolean statics, List<Field> fields) {
    for (Field field : type.getDeclaredFields()) {
      // Coverage tools count in synthetic static fields.
      if (Modifier.isStatic(field.getModifiers()) == statics && !(statics && field.isSynthetic())) {
        if (!field.trySetAccessible()) {
          return false;
        }
        fields.add(field);
      }
    }
    return true;
  }
}
