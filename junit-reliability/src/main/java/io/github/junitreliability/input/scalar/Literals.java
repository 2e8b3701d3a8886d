package io.github.junitreliability.input.scalar;

/** Writes single values as replay strings and messages show them. */
public final class Literals {
  private Literals() {}

  /** Texts are quoted, and an enum constant is its name. */
  public static String of(Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    if (!(value instanceof String || value instanceof Character)) {
      return value.toString();
    }
    StringBuilder text = new StringBuilder("'");
    for (char letter : value.toString().toCharArray()) {
      int escape = "\n\t\r\\'".indexOf(letter);
      if (escape >= 0) {
        text.append('\\').append("ntr\\'".charAt(escape));
      } else if ((letter >= ' ' && letter <= '~') || Character.isLetterOrDigit(letter)) {
        text.append(letter);
      } else {
        text.append(String.format("\\u%04x", (int) letter));
      }
    }
    return text.append('\'').toString();
  }
}
