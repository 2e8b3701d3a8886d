package io.github.junitreliability.vm.guest;

import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The methods of strings and builders that need not read a lazy text. */
public final class LazyStrings {
  private LazyStrings() {}

  static String trim(String text) {
    return Text.later(Vm.isNonBlank(text), () -> Vm.forced(text).trim());
  }

  static String strip(String text) {
    return Text.later(Vm.isNonBlank(text), () -> Vm.forced(text).strip());
  }

  static String concat(String text, String other) {
    return other.isEmpty() ? text : Text.join(new String[] {text, other});
  }

  /** Models the method under {@link String#join} and {@link StringJoiner}. */
  static String join(String prefix, String suffix, String delimiter, String[] elements, int size) {
    String[] parts = new String[2 * size + 2];
    parts[0] = prefix;
    for (int i = 0; i < size; i++) {
      parts[2 * i + 1] = i == 0 ? "" : delimiter;
      parts[2 * i + 2] = elements[i];
    }
    parts[2 * size + 1] = suffix;
    return Text.join(parts);
  }

  /** A joiner's own count leaves out its lazy elements. */
  static int length(StringJoiner joiner) {
    return joiner.toString().length();
  }

  /** The text of a lazy builder. */
  static String contents(Object builder) {
    return Vm.lazy(Objects.requireNonNull(Vm.<Text>attachment(builder)));
  }

  static void create(Object builder, String text) {
    Vm.defer(builder, new Text.Joined(text));
  }

  static Object appendString(Object builder, @Nullable Object text) {
    Vm.defer(builder, new Text.Joined(builder.toString(), String.valueOf(text)));
    return builder;
  }
}
