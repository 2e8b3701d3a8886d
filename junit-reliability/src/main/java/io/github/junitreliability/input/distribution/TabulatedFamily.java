package io.github.junitreliability.input.distribution;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.concrete.rewrite.Reach;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.syntax.IsoTimes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A {@code table(…)} distribution: weights for values and ranges, as they were written. A range's
 * weight is divided equally among its values.
 */
record TabulatedFamily(List<Row> rows) implements Family {

  /** The weight of the values from one to another. */
  record Row(String from, String to, BigFraction weight) {}

  /** The table of one range. */
  static TabulatedFamily of(String from, String to) {
    return new TabulatedFamily(List.of(new Row(from, to, BigFraction.ONE)));
  }

  @Override
  public Discretised over(Axis axis) {
    NavigableMap<CodeRange, BigFraction> weights = new TreeMap<>();
    for (Row row : rows) {
      BigInteger first = code(axis, row.from(), RoundingMode.CEILING);
      BigInteger last = code(axis, row.to(), RoundingMode.FLOOR);
      String key = quote(row.from().equals(row.to()) ? row.from() : row.from() + ".." + row.to());
      if (first.compareTo(last) > 0) {
        throw new ConfigurationException(key + " holds no value of this input. Correct it.");
      }
      BigFraction each = row.weight().divide(last.subtract(first).add(BigInteger.ONE));
      for (CodeRange run : axis.runsWithin(first, last)) {
        CodeRange before = weights.floorKey(new CodeRange(run.hi(), Long.MAX_VALUE));
        if (before != null && before.hi() >= run.lo()) {
          throw new ConfigurationException(key + " overlaps another entry. Give each value once.");
        }
        weights.put(run, each);
      }
    }
    return Discretised.exactly(Weights.exact(Weights.range(axis.support()), weights));
  }

  static BigInteger code(Axis axis, String value, RoundingMode rounding) {
    Axis.Scale scale = axis.scale();
    Optional<BigDecimal> number =
        scale != null && scale.timed()
            ? IsoTimes.seconds(value)
            : Decimals.parse(value.replace("_", ""));
    if (scale != null && number.isPresent()) {
      return scale.code(number.get(), rounding);
    }
    return BigInteger.valueOf(
        axis.codes()
            .apply(value)
            .orElseThrow(
                () ->
                    new ConfigurationException(
                        quote(value) + " is not a value of this input. Correct it.")));
  }

  @Override
  public Reach reach() {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (Row row : rows) {
      low = Math.min(low, number(row.from()));
      high = Math.max(high, number(row.to()));
    }
    return new Reach(low, high);
  }

  private static double number(String value) {
    return Decimals.parse(value.replace("_", ""))
        .orElseThrow(
            () -> new ConfigurationException(quote(value) + " is not a number. A draw is an int."))
        .doubleValue();
  }
}
