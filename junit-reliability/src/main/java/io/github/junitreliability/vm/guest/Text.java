package io.github.junitreliability.vm.guest;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The recipe of a lazy string: how to compute it if it is ever read. So building a message costs no
 * paths.
 */
public abstract class Text {
  Text() {}

  abstract String render();

  static String force(Text recipe) {
    return Vm.forced(recipe.render());
  }

  /** Concatenates strings; lazily if any of them is lazy. */
  public static String join(String[] parts) {
    boolean lazy = false;
    for (int i = 0; i < parts.length; i++) {
      parts[i] = parts[i] == null ? "null" : parts[i];
      lazy |= Vm.isLazy(parts[i]);
    }
    return lazy ? Vm.lazy(new Joined(parts)) : Vm.concat(parts);
  }

  static String ofLong(long value) {
    return Vm.lazy(new Digits(value));
  }

  static String ofDouble(double value) {
    return later(
        true,
        () ->
            Double.toString(Double.longBitsToDouble(Vm.fixed(Double.doubleToRawLongBits(value)))));
  }

  static String ofFloat(float value) {
    return later(
        true,
        () -> Float.toString(Float.intBitsToFloat((int) Vm.fixed(Float.floatToRawIntBits(value)))));
  }

  static String ofBoolean(boolean value) {
    return later(true, () -> value ? "true" : "false");
  }

  static String ofChar(char value) {
    return later(false, () -> new String(new char[] {value}));
  }

  /** The result of a deferred call. */
  static String ofCall(Object call, boolean nonBlank) {
    return later(nonBlank, () -> Vm.resume(call));
  }

  /** AssertJ's message, from a call if it can be resumed. A bad description throws at once. */
  static String ofFailure(@Nullable Object description, @Nullable Object call) {
    String unused = String.valueOf(description);
    return call == null ? Vm.unknownText() : ofCall(call, true);
  }

  /**
   * A lazy string.
   *
   * @param nonBlank whether it is sure to have a character that is not white space
   */
  static String later(boolean nonBlank, Supplier<String> maker) {
    return Vm.lazy(new Computed(nonBlank, maker));
  }

  /** A number in decimal. */
  public static final class Digits extends Text {
    final long value;

    Digits(long value) {
      this.value = value;
    }

    @Override
    String render() {
      return Vm.digits(value);
    }
  }

  /** Strings, one after the other. */
  public static final class Joined extends Text {
    final String[] parts;

    Joined(String... parts) {
      this.parts = parts;
    }

    @Override
    String render() {
      return Vm.concat(parts);
    }
  }

  private static final class Computed extends Text {
    @SuppressWarnings("UnusedVariable") // The interpreter reads it.
    final boolean nonBlank;

    private final Supplier<String> maker;

    Computed(boolean nonBlank, Supplier<String> maker) {
      this.nonBlank = nonBlank;
      this.maker = maker;
    }

    @Override
    String render() {
      return maker.get();
    }
  }
}
