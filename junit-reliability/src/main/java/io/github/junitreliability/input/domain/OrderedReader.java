package io.github.junitreliability.input.domain;

import io.github.junitreliability.input.scalar.OrderedType;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.scalar.SteppedDomain;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.IsoTimes;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.WideNumberType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the domain of a decimal, a big integer, a date or a time. */
final class OrderedReader {
  private final OrderedType kind;
  private final Attributes own;
  private final Attributes attributes;

  OrderedReader(OrderedType kind, Attributes attributes) {
    this.kind = kind;
    this.attributes = attributes;
    this.own =
        kind.isNumber()
            ? attributes.nearest("range", "values", "from", "to", "min", "max")
            : attributes.nearest("range", "values");
  }

  InputType read(String name, InputTypeReader reader) {
    if (own.has("range")) {
      return range(name, reader);
    }
    if (own.has("values")) {
      List<Object> values =
          own.texts("values").stream().map(this::number).sorted().map(this::valueOf).toList();
      return reader.scalar(name, ScalarReader.listed(kind.type, values));
    }
    boolean grid = kind == OrderedType.DECIMAL && own.has("from", "to");
    Optional<BigDecimal> from =
        kind.isNumber() ? own.number(grid ? "from" : "min") : Optional.empty();
    Optional<BigDecimal> to = kind.isNumber() ? own.number(grid ? "to" : "max") : Optional.empty();
    Optional<BigDecimal> step =
        grid || own.isAimed() || (own.has("step") && !own.has("from"))
            ? attributes.nearest("step").number("step")
            : Optional.empty();
    if (from.isEmpty() || to.isEmpty() || (grid && step.isEmpty())) {
      throw new ConfigurationException(
          "a %s needs %srange = \"%s\", or values."
              .formatted(
                  kind.type.getSimpleName(),
                  kind == OrderedType.DECIMAL
                      ? "from, to and step, or "
                      : kind.isNumber() ? "min and max, or " : "",
                  kind.example));
    }
    return points(name, reader, from.get(), to.get(), step);
  }

  private InputType range(String name, InputTypeReader reader) {
    String text = own.text("range");
    String[] parts = text.strip().split("\\s*\\.\\.\\s*|\\s+step\\s+", -1);
    if (parts.length < 2 || parts.length != (text.contains("step") ? 3 : 2)) {
      throw new ConfigurationException(
          "range = %s is no range. Write it like %s."
              .formatted(ConfigurationException.quote(text), kind.example));
    }
    Optional<BigDecimal> step =
        parts.length == 3
            ? Optional.of(step(parts[2]))
            : kind.isNumber() && !own.has("from") ? own.number("step") : Optional.empty();
    return points(name, reader, number(parts[0]), number(parts[1]), step);
  }

  private BigDecimal number(String text) {
    return kind.parse(text)
        .orElseThrow(
            () ->
                new ConfigurationException(
                    "%s is not a %s. Write it as in %s."
                        .formatted(
                            ConfigurationException.quote(text),
                            kind.type.getSimpleName(),
                            kind.example)));
  }

  private Object valueOf(BigDecimal number) {
    try {
      return kind.valueOf(number);
    } catch (DateTimeException e) {
      throw new ConfigurationException(
          "a value is beyond what a " + kind.type.getSimpleName() + " can hold. Narrow the range.");
    }
  }

  private BigDecimal step(String text) {
    if (kind.isNumber()) {
      return number(text);
    }
    Matcher period = Pattern.compile("P(\\d{1,9})([WMY])").matcher(text);
    boolean ofMonths = period.matches() && !period.group(2).equals("W");
    Optional<BigDecimal> step =
        period.matches()
            ? Optional.of(
                BigDecimal.valueOf(
                    Long.parseLong(period.group(1))
                        * (!ofMonths
                            ? 7 * IsoTimes.SECONDS_PER_DAY
                            : period.group(2).equals("Y") ? 12 : 1)))
            : OrderedType.DURATION.parse(text);
    return step.filter(
            size ->
                ofMonths == (kind == OrderedType.MONTH)
                    && (kind != OrderedType.DATE || size.remainder(kind.step).signum() == 0))
        .orElseThrow(
            () ->
                new ConfigurationException(
                    "%s is no step for a %s. Write it like %s."
                        .formatted(
                            ConfigurationException.quote(text),
                            kind.type.getSimpleName(),
                            kind == OrderedType.MONTH
                                ? "P3M"
                                : kind == OrderedType.DATE ? "P7D" : "PT15M")));
  }

  private InputType points(
      String name,
      InputTypeReader reader,
      BigDecimal from,
      BigDecimal to,
      Optional<BigDecimal> given) {
    BigDecimal step =
        given.orElse(
            kind == OrderedType.DECIMAL
                ? BigDecimal.ONE.movePointLeft(Math.max(0, Math.max(from.scale(), to.scale())))
                : kind.step);
    if (step.signum() <= 0 || from.compareTo(to) > 0) {
      throw new ConfigurationException(
          "the range from %s to %s has no points. Make its step positive, and put the lower end first."
              .formatted(valueOf(from), valueOf(to)));
    }
    if (kind == OrderedType.INTEGER
        && Stream.of(from, step).anyMatch(x -> x.stripTrailingZeros().scale() > 0)) {
      throw new ConfigurationException(
          "a BigInteger is whole. Give whole bounds and a whole step.");
    }
    BigDecimal unit = kind == OrderedType.INTEGER ? step.setScale(0) : step;
    BigInteger count =
        to.subtract(from).divide(unit, 0, RoundingMode.FLOOR).toBigInteger().add(BigInteger.ONE);
    Optional<ScalarDomain> narrow = SteppedDomain.of(kind, from, unit, count);
    if (narrow.isEmpty() && !kind.isNumber()) {
      throw new ConfigurationException(
          "the range reaches too far for so fine a step. Choose a larger step.");
    }
    return narrow.isPresent()
        ? reader.scalar(name, narrow.get())
        : new WideNumberType(name, kind, from, unit, count);
  }
}
