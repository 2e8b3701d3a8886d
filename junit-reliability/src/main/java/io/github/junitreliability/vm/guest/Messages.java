package io.github.junitreliability.vm.guest;

import org.jspecify.annotations.Nullable;

/** Stands in for the methods of assertion libraries that word a failure. */
public final class Messages {
  private Messages() {}

  /** JUnit's "expected: … but was: …", which compares the two texts to choose its form. */
  static String formatValues(@Nullable Object expected, @Nullable Object actual) {
    return Text.later(
        true,
        () -> {
          if (!isImmutable(expected)
              || !isImmutable(actual)
              || String.valueOf(expected).equals(String.valueOf(actual))) {
            throw Vm.unmodelled("reads the message of a failed assertion");
          }
          return "expected: <" + expected + "> but was: <" + actual + ">";
        });
  }

  private static boolean isImmutable(@Nullable Object value) {
    return value == null
        || value instanceof String
        || value instanceof Integer
        || value instanceof Long
        || value instanceof Boolean
        || value instanceof Character
        || value instanceof Double;
  }
}
