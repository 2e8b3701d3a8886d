package io.github.junitreliability.vm.guest;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The methods of strings and builders that need not read a lazy text. */
public final class LazyStrings {
  private LazyStrings() {}

  static String trim(String text) {
    return Text.later(Text.inked(text), () -> Vm.forced(text).trim());
  }

  static boolean isEmpty(String text) {
    return !Text.inked(text) && Vm.forced(text).isEmpty();
  }

  static boolean isBlank(String text) {
    return !Text.inked(text) && Vm.forced(text).isBlank();
  }

  static String concat(String text, String other) {
    return Text.join(new String[] {text, Objects.requireNonNull(other)});
  }

  /** The text of a lazy builder. */
  static String contents(Object builder) {
    return Vm.lazy(Objects.requireNonNull(Vm.<Text>attachment(builder)));
  }

  static void create(Object builder, String text) {
    Vm.defer(builder, new Text.Joined(text));
  }

  static Object appendString(Object builder, @Nullable String text) {
    Vm.defer(builder, new Text.Joined(builder.toString(), text == null ? "null" : text));
    return builder;
  }
}
