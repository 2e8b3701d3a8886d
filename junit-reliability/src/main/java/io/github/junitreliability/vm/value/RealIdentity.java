package io.github.junitreliability.vm.value;

import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.vm.classes.VmClass;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.MalformedParameterizedTypeException;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells the real JVM's objects apart, for state fingerprints.
 *
 * <p>Reflection hands out copies, and whether two are the same object depends on the JDK's caches,
 * on the collector and on which worker asked first. So a reflective object counts as what it
 * describes, which keeps the merging of states repeatable. Any other object has a serial number.
 */
final class RealIdentity {
  private static final SerialNumbers SERIALS = new SerialNumbers();

  private RealIdentity() {}

  static Digest of(Object real) {
    Hasher hasher = new Hasher('h');
    try {
      add(hasher, real);
    } catch (TypeNotPresentException | MalformedParameterizedTypeException | LinkageError e) {
      // The bounds of a wildcard are resolved only now, and may name a missing class.
      return new Hasher('i').add(SERIALS.of(real)).digest();
    }
    return hasher.digest();
  }

  private static void add(Hasher hasher, @Nullable Object real) {
    hasher.add(real == null ? 0 : VmClass.of(real.getClass()).id);
    if (real instanceof Class<?> type) {
      hasher.add(VmClass.of(type).id);
    } else if (real instanceof Field field) {
      addAll(hasher.add(field.getName()), field.getDeclaringClass(), field.getType());
    } else if (real instanceof Executable member) {
      Class<?> result = member instanceof Method method ? method.getReturnType() : null;
      addAll(
          hasher.add(member.getName()),
          member.getDeclaringClass(),
          member.getParameterTypes(),
          result);
    } else if (real instanceof Parameter parameter) {
      Executable member = parameter.getDeclaringExecutable();
      add(hasher.add(List.of(member.getParameters()).indexOf(parameter)), member);
    } else if (real instanceof RecordComponent component) {
      add(hasher.add(component.getName()), component.getDeclaringRecord());
    } else if (real instanceof TypeVariable<?> variable) {
      add(hasher.add(variable.getName()), variable.getGenericDeclaration());
    } else if (real instanceof ParameterizedType type) {
      addAll(hasher, type.getOwnerType(), type.getRawType(), type.getActualTypeArguments());
    } else if (real instanceof WildcardType type) {
      addAll(hasher, type.getLowerBounds(), type.getUpperBounds());
    } else if (real instanceof GenericArrayType type) {
      add(hasher, type.getGenericComponentType());
    } else if (real instanceof Object[] parts) {
      addAll(hasher.add(parts.length), parts);
    } else if (real instanceof Path path) {
      // The program makes its paths from text, so that is all there is to one.
      add(hasher.add(path.toString()), path.getFileSystem());
    } else if (real != null) {
      hasher.add(SERIALS.of(real));
    }
  }

  private static void addAll(Hasher hasher, @Nullable Object... parts) {
    for (Object part : parts) {
      add(hasher, part);
    }
  }
}
