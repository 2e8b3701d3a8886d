package io.github.junitreliability.input.profile;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.input.file.Numerals;
import io.github.junitreliability.input.scalar.OrderedType;
import io.github.junitreliability.input.scalar.PrimitiveRanges;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.IsoTimes;
import io.github.junitreliability.input.type.ScalarType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Currency;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the values of inputs from the cells of one table, as people and databases write them. */
final class TableCells {
  private static final Pattern CURRENCY =
      Pattern.compile(" ?(?:\\p{Sc}|(?<![A-Z])[A-Z]{3}(?![A-Z])) ?");

  /** A double that was computed has noise in its last two or three digits. */
  private static final MathContext WITHOUT_NOISE = new MathContext(14);

  private static final int NOISY_PLACES = 6;

  private final Map<ScalarType, String> currencies = new IdentityHashMap<>();
  private final Numerals numerals;

  TableCells(Numerals numerals) {
    this.numerals = numerals;
  }

  /** Loaded only when a cell has three capitals. */
  private static final class Codes {
    static final Set<String> ISO =
        Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toUnmodifiableSet());

    private Codes() {}
  }

  /** The number in a cell of a numeric input, or the seconds of a time. */
  Optional<BigDecimal> number(ScalarType leaf, String cell) {
    return isNumeric(leaf)
        ? numerals.number(
            withoutCurrency(leaf, cell),
            !PrimitiveRanges.isFloating(leaf.type()) && leaf.type() != BigDecimal.class)
        : OrderedType.of(leaf.type())
            .flatMap(kind -> kind.parse(cell).or(() -> kind.parse(IsoTimes.fromSql(cell))));
  }

  private String withoutCurrency(ScalarType leaf, String cell) {
    Matcher sign = Numerals.isPlain(cell) ? null : CURRENCY.matcher(cell);
    if (sign == null || !sign.find()) {
      return cell;
    }
    String currency = sign.group().strip();
    if (currency.length() > 1 && !Codes.ISO.contains(currency)) {
      return cell;
    }
    String first = currencies.computeIfAbsent(leaf, unused -> currency);
    if (!first.equals(currency)) {
      throw new ConfigurationException(
          "%s is in %s here, and in %s above. Convert the column to one currency."
              .formatted(leaf.variable().name(), currency, first));
    }
    return sign.replaceFirst("");
  }

  static boolean isNumeric(ScalarType leaf) {
    Class<?> type = PrimitiveRanges.unboxed(leaf.type());
    return type.isPrimitive()
        ? type != char.class && type != boolean.class
        : type == BigDecimal.class || type == BigInteger.class;
  }

  /** The code of the value in a cell, which must be in the domain. */
  long code(ScalarType leaf, String cell) {
    String text =
        Numerals.isPlain(cell) || !isNumeric(leaf)
            ? cell
            : number(leaf, cell).map(BigDecimal::toString).orElse(cell);
    OptionalLong code = leaf.domain().codeOf(text);
    if (code.isPresent()) {
      return code.getAsLong();
    }
    String tidied =
        isNumeric(leaf)
            ? number(leaf, cell)
                .filter(it -> it.scale() > NOISY_PLACES)
                .map(it -> it.round(WITHOUT_NOISE).toString())
                .orElse(text)
            : IsoTimes.fromSql(cell);
    return leaf.domain().codeOf(tidied).orElseThrow(() -> outside(leaf, cell));
  }

  private boolean isReadable(ScalarType leaf, String cell) {
    return !(isNumeric(leaf) || OrderedType.of(leaf.type()).isPresent())
        || number(leaf, cell).isPresent();
  }

  ConfigurationException outside(ScalarType leaf, String cell) {
    String name = leaf.variable().name();
    return new ConfigurationException(
        cell.isEmpty()
            ? name + " is blank. Fill it in, or remove the row."
            : !isReadable(leaf, cell)
                ? "%s = %s is not a %s. Correct the row."
                    .formatted(
                        name,
                        quote(cell),
                        isNumeric(leaf) ? "number" : leaf.type().getSimpleName() + " in ISO 8601")
                : "%s = %s is outside its domain, %s. Correct the row, or widen the domain."
                    .formatted(name, quote(cell), leaf.domain().summary()));
  }
}
