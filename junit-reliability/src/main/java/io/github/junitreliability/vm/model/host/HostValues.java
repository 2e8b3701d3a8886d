package io.github.junitreliability.vm.model.host;

import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.SymbolicArrays;
import io.github.junitreliability.vm.SymbolicStrings;
import io.github.junitreliability.vm.classes.Constants;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.exec.Initialisers;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Strings;
import io.github.junitreliability.vm.value.Handle;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Carries immutable values between the program and the real JVM. */
public final class HostValues {
  private HostValues() {}

  /** The real value of a slot of that type; forks over it if it is symbolic. */
  public static @Nullable Object toHost(
      Machine machine, @Nullable Object value, Class<?> declared) {
    if (declared.isPrimitive()) {
      return box(declared, machine.concretise(value));
    }
    if (!(value instanceof Obj object)) {
      return null;
    }
    Class<?> type = object.type.host;
    if (object.extra instanceof Handle handle) {
      return handle.real();
    } else if (object.extra instanceof VmClass mirrored && type == Class.class) {
      if (mirrored.isSynthetic()) {
        throw new Unmodelled("reflects on the class of a lambda");
      }
      return mirrored.host;
    } else if (object.type.isSynthetic()) {
      throw new Unmodelled("hands a lambda to the real JVM");
    } else if (type == String.class) {
      return SymbolicStrings.text(machine, object);
    } else if (type.isArray()) {
      return array(machine, object);
    } else if (type == BigInteger.class) {
      return BigIntegers.value(machine, object);
    } else if (type == Locale.class) {
      return locale(machine, object);
    }
    Class<?> primitive = PrimitiveTypes.unboxed(type);
    return primitive.isPrimitive()
        ? box(primitive, machine.concretise(field(machine, object, "value")))
        : constant(machine, object);
  }

  public static @Nullable Object field(Machine machine, Obj holder, String name) {
    return machine.load(holder, fieldOf(holder.type, name).slot());
  }

  /** The JDK's field comes before one that hides it, such as a name in a subclass of Thread. */
  public static VmField fieldOf(VmClass type, String name) {
    VmClass ofJdk = type;
    while (ofJdk.source != VmClass.Source.JDK) {
      ofJdk = Objects.requireNonNull(ofJdk.superclass());
    }
    VmField field = ofJdk.findField(name);
    return field != null ? field : type.field(name);
  }

  private static Object box(Class<?> type, long bits) {
    return switch (type.descriptorString()) {
      case "Z" -> bits != 0;
      case "C" -> (char) bits;
      case "B" -> (byte) bits;
      case "S" -> (short) bits;
      case "I" -> (int) bits;
      case "F" -> Float.intBitsToFloat((int) bits);
      case "D" -> Double.longBitsToDouble(bits);
      default -> bits;
    };
  }

  private static Object array(Machine machine, Obj array) {
    Class<?> element = array.type.host.getComponentType();
    int length = SymbolicArrays.whole(machine, array).size();
    Object copy = Array.newInstance(element, length);
    for (int i = 0; i < length; i++) {
      Array.set(copy, i, toHost(machine, machine.load(array, i), element));
    }
    return copy;
  }

  private static Locale locale(Machine machine, Obj locale) {
    Obj base = machine.nonNull(field(machine, locale, "baseLocale"));
    List<String> parts = new ArrayList<>();
    for (String part : List.of("language", "region", "variant", "script")) {
      parts.add(SymbolicStrings.text(machine, machine.nonNull(field(machine, base, part))));
    }
    if (field(machine, locale, "localeExtensions") != null || !parts.get(3).isEmpty()) {
      throw new Unmodelled("uses the data of a locale with a script or extensions");
    }
    return new Locale(parts.get(0), parts.get(1), parts.get(2));
  }

  /** An enum constant, a level of logging, or any other that a public field of its class names. */
  private static Object constant(Machine machine, Obj object) {
    VmClass type = object.type;
    Obj statics = machine.heap.read(type.members().statics());
    for (VmField field : type.members().fields()) {
      if (field.is(Opcodes.ACC_STATIC) && statics.get(field.slot()) == object) {
        try {
          return type.host.getField(field.name()).get(null);
        } catch (ReflectiveOperationException e) {
          break;
        }
      }
    }
    throw new Unmodelled("hands a " + type + " to the real JVM");
  }

  /** The slot's value for a real one of that type. It may start the instruction again. */
  static @Nullable Object toGuest(Machine machine, @Nullable Object real, Class<?> declared) {
    if (real == null) {
      return null;
    } else if (declared.isPrimitive()) {
      return real instanceof Number number
          ? Constants.bits(number)
          : (Long) (long) (real instanceof Character letter ? letter : (Boolean) real ? 1 : 0);
    } else if (real instanceof String text) {
      return Strings.make(machine.heap, text);
    } else if (real instanceof Class<?> type) {
      return VmClass.of(type).mirror();
    } else if (real instanceof BigInteger number) {
      return BigIntegers.make(machine.heap, number);
    } else if (real instanceof Enum<?> constant) {
      VmField field = VmClass.of(constant.getDeclaringClass()).field(constant.name());
      return machine.load(Initialisers.statics(machine, field), field.slot());
    } else if (!real.getClass().isArray()) {
      return Handles.of(machine, real);
    }
    Class<?> element = real.getClass().getComponentType();
    Obj array = machine.heap.allocateArray(VmClass.of(real.getClass()), Array.getLength(real));
    for (int i = 0; i < array.size(); i++) {
      array.set(i, toGuest(machine, Array.get(real, i), element));
    }
    return array;
  }
}
