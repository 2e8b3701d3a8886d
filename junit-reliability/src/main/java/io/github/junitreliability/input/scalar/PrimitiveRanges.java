package io.github.junitreliability.input.scalar;

import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Cursor;
import java.lang.invoke.MethodType;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;

/** What the primitive types and their boxes can hold, and how users write their values. */
public final class PrimitiveRanges {
  private PrimitiveRanges() {}

  public static Class<?> unboxed(Class<?> type) {
    return type.isPrimitive() ? type : MethodType.methodType(type).unwrap().returnType();
  }

  public static boolean isFloating(Class<?> type) {
    return unboxed(type) == float.class || unboxed(type) == double.class;
  }

  /** Whether the type is integral or boolean. */
  public static boolean isWhole(Class<?> type) {
    return unboxed(type).isPrimitive() && !isFloating(type) && unboxed(type) != void.class;
  }

  public static long min(Class<?> type) {
    return unboxed(type) == char.class || unboxed(type) == boolean.class ? 0 : -max(type) - 1;
  }

  public static long max(Class<?> type) {
    return switch (unboxed(type).getName()) {
      case "boolean" -> 1;
      case "byte" -> Byte.MAX_VALUE;
      case "short" -> Short.MAX_VALUE;
      case "char" -> Character.MAX_VALUE;
      case "int" -> Integer.MAX_VALUE;
      default -> Long.MAX_VALUE;
    };
  }

  static Object box(Class<?> type, long value) {
    return switch (unboxed(type).getName()) {
      case "boolean" -> value != 0;
      case "byte" -> (byte) value;
      case "short" -> (short) value;
      case "char" -> (char) value;
      case "int" -> (int) value;
      default -> value;
    };
  }

  /** The value of an integral or boolean type that the text spells, if any. */
  public static OptionalLong parse(Class<?> type, String text) {
    if (unboxed(type) == char.class) {
      return text.length() == 1 ? OptionalLong.of(text.charAt(0)) : OptionalLong.empty();
    }
    if (unboxed(type) == boolean.class) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "true", "yes", "t", "y", "1" -> OptionalLong.of(1);
        case "false", "no", "f", "n", "0" -> OptionalLong.of(0);
        default -> OptionalLong.empty();
      };
    }
    try {
      Cursor in = Cursor.over(text, "");
      long value = in.number().longValueExact();
      boolean fits = in.atEnd() && value >= min(type) && value <= max(type);
      return fits ? OptionalLong.of(value) : OptionalLong.empty();
    } catch (ConfigurationException | ArithmeticException e) {
      return OptionalLong.empty();
    }
  }

  /** The float or double nearest to a well-formed number. */
  static Object floating(Class<?> type, String text) {
    if (unboxed(type) == float.class) {
      return Float.valueOf(text);
    }
    return Double.valueOf(text);
  }

  public static Optional<Object> parseFloating(Class<?> type, String text) {
    try {
      return Optional.of(floating(type, text));
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }
}
