package io.github.junitreliability.vm.guest;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.Format;
import java.text.MessageFormat;
import java.text.NumberFormat;
import java.util.Formattable;
import java.util.Formatter;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Formatting. Whatever can throw or run the program's code happens at once; the text of a symbolic
 * value is made only if it is read.
 */
public final class Formats {
  private Formats() {}

  static String format(String format, @Nullable Object @Nullable [] arguments) {
    return inLocale(Locales.chosenForFormats(), format, arguments);
  }

  static String formatted(String format, @Nullable Object @Nullable [] arguments) {
    return format(format, arguments);
  }

  static String format(
      @Nullable Locale locale, String format, @Nullable Object @Nullable [] arguments) {
    return locale == null
        ? new Formatter((Locale) null).format(format, arguments).toString()
        : inLocale(locale, format, arguments);
  }

  /** A null locale is the real JVM's default, which spares the program from initialising Locale. */
  private static String inLocale(
      @Nullable Locale locale, String format, @Nullable Object @Nullable [] arguments) {
    if (format != null
        && Vm.isLazy(format)
        && arguments != null
        && arguments.length == 0
        && Vm.lacks(format, '%')) {
      return Text.join(new String[] {format});
    }
    String[] parts =
        format == null || arguments == null ? null : Host.parseFormat(format, arguments.length);
    if (parts == null || arguments == null) {
      return interpreted(locale, format, arguments);
    }
    for (int i = 1; i < parts.length; i += 3) {
      Object value = parts[i + 1].isEmpty() ? null : arguments[Integer.parseInt(parts[i + 1])];
      parts[i] = one(locale, parts[i], value);
      parts[i + 1] = "";
    }
    String text = Text.join(parts);
    // Whether an empty result is the literal "" depends on the JDK's builder.
    return !Vm.isLazy(text) && text.isEmpty() ? new StringBuilder().toString() : text;
  }

  private static String interpreted(
      @Nullable Locale locale, @Nullable String format, @Nullable Object @Nullable ... arguments) {
    Locale chosen = locale == null ? Locales.real(Locale.Category.FORMAT.ordinal()) : locale;
    return new Formatter(chosen).format(format, arguments).toString();
  }

  private static String one(@Nullable Locale locale, String specifier, @Nullable Object given) {
    char conversion = specifier.charAt(specifier.length() - 1);
    boolean time = specifier.indexOf('t') >= 0 || specifier.indexOf('T') >= 0;
    boolean asText = (conversion == 's' || conversion == 'S') && specifier.indexOf('#') < 0;
    if (time || given instanceof Formattable) {
      return interpreted(locale, specifier, new Object[] {given});
    }
    Object value = asText ? String.valueOf(given) : given;
    if (asText && value == null) {
      throw Vm.unmodelled("formats an object whose toString returns null");
    }
    if (value instanceof String text && specifier.equals("%s")) {
      return text;
    }
    boolean plain = value == null || value instanceof String || Vm.isBox(value);
    if (plain && !Vm.isSymbolic(value)) {
      String text = Host.format(locale, specifier, value);
      return text != null ? text : interpreted(locale, specifier, new Object[] {value});
    }
    Object symbolic = Objects.requireNonNull(value);
    // Only %c of a number can throw for some values of a type and not for others.
    if (!(plain || isBigNumber(symbolic))
        || ((conversion == 'c' || conversion == 'C') && !(symbolic instanceof Character))
        || !Host.accepts(specifier, symbolic.getClass())) {
      return interpreted(locale, specifier, symbolic);
    }
    if (specifier.equals("%d") && plain && "-10".equals(Host.format(locale, "%d", -10))) {
      return Long.toString(((Number) symbolic).longValue());
    }
    if (symbolic instanceof Double || symbolic instanceof Float) {
      return Text.later(
          specifier.indexOf('.') < 0 || conversion == 'f',
          () -> Objects.requireNonNull(Host.format(locale, specifier, symbolic)));
    }
    return Text.later(conversion == 'd', () -> interpreted(locale, specifier, symbolic));
  }

  private static boolean isBigNumber(Object value) {
    return value instanceof Number
        && (value.getClass() == BigDecimal.class || value.getClass() == BigInteger.class);
  }

  static String format(NumberFormat format, double value) {
    if (!canWait(format)) {
      return Vm.original(NumberFormat.class, "format(D)Ljava/lang/String;", format, value);
    }
    NumberFormat fixed = (NumberFormat) format.clone();
    return Text.later(
        false,
        () ->
            Vm.original(
                NumberFormat.class,
                "format(D)Ljava/lang/String;",
                fixed,
                Double.longBitsToDouble(Vm.fixed(Double.doubleToRawLongBits(value)))));
  }

  static String format(NumberFormat format, long value) {
    if (!canWait(format)) {
      return Vm.original(NumberFormat.class, "format(J)Ljava/lang/String;", format, value);
    }
    NumberFormat fixed = (NumberFormat) format.clone();
    return Text.later(
        false, () -> Vm.original(NumberFormat.class, "format(J)Ljava/lang/String;", fixed, value));
  }

  static String format(Format format, @Nullable Object value) {
    String signature = "format(Ljava/lang/Object;)Ljava/lang/String;";
    if (value instanceof Double number && format.getClass() == DecimalFormat.class) {
      return ((NumberFormat) format).format(number.doubleValue());
    }
    if (!(value instanceof Number number && (Vm.isBox(number) || isBigNumber(number)))
        || !canWait(format)) {
      return Vm.original(Format.class, signature, format, value);
    }
    Object fixed = format.clone();
    return Text.later(false, () -> Vm.original(Format.class, signature, fixed, value));
  }

  /** Whether the format throws for no number. */
  private static boolean canWait(Format format) {
    return format.getClass() == DecimalFormat.class
        && ((DecimalFormat) format).getRoundingMode() != RoundingMode.UNNECESSARY;
  }

  /** Models {@link MessageFormat#format(String, Object...)}. */
  static String message(String pattern, @Nullable Object @Nullable [] arguments) {
    MessageFormat format = new MessageFormat(pattern);
    if (arguments == null || pattern.toLowerCase(Locale.ROOT).contains("choice")) {
      return format.format(arguments);
    }
    // Without a choice, what is thrown depends only on the arguments' types.
    @Nullable Object[] samples = new Object[arguments.length];
    for (int i = 0; i < samples.length; i++) {
      Object value = arguments[i];
      if (value != null && !(value instanceof String) && !Vm.isBox(value) && !isBigNumber(value)) {
        return format.format(arguments);
      }
      samples[i] = value == null ? null : value instanceof Number ? (Object) 0 : "";
    }
    String unused = format.format(samples);
    Object[] kept = arguments.clone();
    return Text.later(false, () -> format.format(kept));
  }
}
