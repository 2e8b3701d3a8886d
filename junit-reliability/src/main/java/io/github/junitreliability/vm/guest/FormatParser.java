package io.github.junitreliability.vm.guest;

import java.util.ArrayList;
import java.util.IllegalFormatException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Takes the formats of {@link java.util.Formatter} apart. It runs on the real JVM, for {@link
 * Host}.
 */
final class FormatParser {
  private static final int MOST_INDEX_DIGITS = 4;

  private FormatParser() {}

  /** See {@link Host#parseFormat}. */
  static String @Nullable [] parse(String format, int arguments) {
    try {
      // A null fits every conversion, so this finds all that is wrong with the format itself.
      String unused = String.format(Locale.US, format, new Object[arguments]);
    } catch (IllegalFormatException e) {
      return null;
    }
    List<String> parts = new ArrayList<>();
    int ordinary = 0;
    int previous = 0;
    int at = 0;
    for (int start = format.indexOf('%'); start >= 0; start = format.indexOf('%', at)) {
      parts.add(format.substring(at, start));
      at = end(format, start);
      String body = format.substring(start + 1, at);
      int dollar = body.indexOf('$');
      if (dollar > MOST_INDEX_DIGITS) {
        return null;
      }
      parts.add("%" + body.substring(dollar + 1).replace("<", ""));
      if (body.endsWith("%") || body.endsWith("n")) {
        parts.add("");
        continue;
      }
      if (body.indexOf('<') < 0) {
        previous = dollar < 0 ? ordinary++ : Integer.parseInt(body.substring(0, dollar)) - 1;
      }
      parts.add(Integer.toString(previous));
    }
    parts.add(format.substring(at));
    return parts.toArray(new String[0]);
  }

  private static int end(String format, int start) {
    int at = start + 1;
    while (format.charAt(at) != '%' && !Character.isLetter(format.charAt(at))) {
      at++;
    }
    return Character.toLowerCase(format.charAt(at)) == 't' ? at + 2 : at + 1;
  }
}
