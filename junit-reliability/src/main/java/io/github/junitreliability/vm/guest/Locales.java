package io.github.junitreliability.vm.guest;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.util.Arrays;
import java.util.Currency;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.PropertyResourceBundle;
import java.util.ResourceBundle;
import org.jspecify.annotations.Nullable;

/**
 * Models the JDK's providers of locale data and its tables of currencies, by asking the real JVM.
 * Each method replaces the one of its name, with the receiver first.
 */
public final class Locales {
  static final int NUMBERS = 0;
  static final int CURRENCIES = 1;
  static final int PERCENTAGES = 2;
  static final int INTEGERS = 4;

  private static final int GENERAL = -1;

  // The defaults that the program has set. Like all statics, each path has its own.
  private static @Nullable Locale general;
  private static @Nullable Locale display;
  private static @Nullable Locale formats;

  private Locales() {}

  static @Nullable Locale chosenForFormats() {
    Vm.readsSetting();
    return formats;
  }

  /** The real JVM's first default, made once for all paths. */
  private static final class First {
    static final String[] PARTS = Host.defaultLocale(GENERAL);
    static final Locale LOCALE = of(PARTS);
  }

  static Locale real(int category) {
    String[] parts = Host.defaultLocale(category);
    return Arrays.equals(parts, First.PARTS) ? First.LOCALE : of(parts);
  }

  private static Locale of(String[] parts) {
    return Vm.call(
        Locale.class,
        "getInstance(Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;)Ljava/util/Locale;",
        parts[0],
        parts[1],
        parts[2]);
  }

  static Locale getDefault() {
    Vm.readsSetting();
    return general != null ? general : real(GENERAL);
  }

  static Locale getDefault(Locale.Category category) {
    Vm.readsSetting();
    Locale chosen = category == Locale.Category.FORMAT ? formats : display;
    return chosen != null ? chosen : real(category.ordinal());
  }

  static void setDefault(Locale locale) {
    setDefault(Locale.Category.FORMAT, locale);
    display = locale;
    general = locale;
  }

  static void setDefault(Locale.Category category, Locale locale) {
    Threads.requireAlone();
    Vm.keepToPath();
    Objects.requireNonNull(locale);
    if (Objects.requireNonNull(category) == Locale.Category.FORMAT) {
      formats = locale;
    } else {
      display = locale;
    }
  }

  static DecimalFormatSymbols symbols(Locale locale) {
    return new DecimalFormatSymbols(locale);
  }

  static void initialize(DecimalFormatSymbols symbols, Locale locale) {
    String[] data = Host.decimalSymbols(Objects.requireNonNull(locale));
    String[] characters = {
      "zeroDigit",
      "groupingSeparator",
      "decimalSeparator",
      "perMill",
      "percent",
      "digit",
      "patternSeparator",
      "minusSign",
      "monetarySeparator",
      "monetaryGroupingSeparator"
    };
    for (int i = 0; i < characters.length; i++) {
      Vm.set(symbols, characters[i], data[0].charAt(i));
    }
    String[] texts = {
      "infinity", "NaN", "exponentialSeparator", "perMillText", "percentText", "minusSignText"
    };
    for (int i = 0; i < texts.length; i++) {
      Vm.set(symbols, texts[i], data[i + 1]);
    }
    Vm.set(symbols, "exponential", data[3].charAt(0));
    Vm.set(symbols, "locale", locale);
  }

  static void initializeCurrency(DecimalFormatSymbols symbols, Locale locale) {
    if (Vm.get(symbols, "intlCurrencySymbol") == null && Vm.get(symbols, "currency") == null) {
      String[] data = Host.decimalSymbols(locale);
      Vm.set(symbols, "currency", getInstance(data[7]));
      Vm.set(symbols, "intlCurrencySymbol", data[7]);
      Vm.set(symbols, "currencySymbol", data[8]);
      Vm.set(symbols, "currencyInitialized", true);
    }
  }

  static NumberFormat getInstance(Locale locale, NumberFormat.@Nullable Style style, int kind) {
    DecimalFormat format =
        new DecimalFormat(
            Host.numberPattern(Objects.requireNonNull(locale), kind), symbols(locale));
    format.setParseIntegerOnly(kind == INTEGERS);
    return format;
  }

  static void init(DecimalFormat format) {
    Vm.original(
        DecimalFormat.class,
        "<init>(Ljava/lang/String;)V",
        format,
        Host.numberPattern(getDefault(Locale.Category.FORMAT), NUMBERS));
  }

  static Currency getInstance(String code) {
    int[] data = Host.currency(Objects.requireNonNull(code));
    return Vm.currency(code, data[0], data[1]);
  }

  static @Nullable Currency getInstance(Locale locale) {
    String code = Host.currencyOf(Objects.requireNonNull(locale));
    return code == null ? null : getInstance(code);
  }

  static String getSymbol(Currency currency, Locale locale) {
    return Host.currencyName(currency.getCurrencyCode(), locale, true);
  }

  static String getDisplayName(Currency currency, Locale locale) {
    return Host.currencyName(currency.getCurrencyCode(), locale, false);
  }

  /** A bundle of properties, with those of its parents; in the default locale if none is given. */
  static ResourceBundle bundle(String name, @Nullable Locale given, ClassLoader loader) {
    if (general != null) {
      throw Vm.unmodelled("loads a resource bundle after setting the default locale");
    }
    Locale locale = given != null ? given : getDefault();
    String[][] data = Host.bundle(name, locale, loader);
    if (data == null) {
      throw new MissingResourceException(
          "Can't find bundle for base name " + name + ", locale " + locale,
          name + "_" + locale,
          "");
    }
    Map<String, String> entries = new HashMap<>();
    for (int i = 1; i < data.length; i++) {
      entries.put(data[i][0], data[i][1]);
    }
    ResourceBundle bundle = Vm.allocate(PropertyResourceBundle.class);
    Vm.set(bundle, "lookup", entries);
    Vm.set(bundle, "name", name);
    Vm.set(bundle, "locale", of(data[0]));
    return bundle;
  }

  static int retrieveFirstDayOfWeek(Locale locale) {
    return Host.week(locale)[0];
  }

  static int retrieveMinimalDaysInFirstWeek(Locale locale) {
    return Host.week(locale)[1];
  }
}
