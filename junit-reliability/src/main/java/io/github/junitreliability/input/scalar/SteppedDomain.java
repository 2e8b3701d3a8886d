package io.github.junitreliability.input.scalar;

import io.github.junitreliability.input.distribution.Axis;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** Evenly spaced decimals, big integers or times. */
public record SteppedDomain(OrderedType kind, Axis.Scale scale, WeightFunction distribution)
    implements ScalarDomain {
  /** The points from a first one on; empty if their codes or their digits do not fit a long. */
  public static Optional<ScalarDomain> of(
      OrderedType kind, BigDecimal from, BigDecimal step, BigInteger count) {
    int places = Math.max(0, Math.max(step.scale(), from.stripTrailingZeros().scale()));
    // The code 0 is as near to zero as can be, since that is where examples shrink to.
    BigDecimal first = from.divide(step, 0, RoundingMode.FLOOR);
    BigDecimal last = first.add(new BigDecimal(count)).subtract(BigDecimal.ONE);
    Axis.Scale scale =
        new Axis.Scale(
            from.subtract(first.multiply(step)).setScale(places),
            step.setScale(places),
            kind.isTime());
    for (BigDecimal code : List.of(first, last)) {
      if (code.toBigInteger().bitLength() >= Long.SIZE
          || (kind.isNumber()
              && scale.at(code.longValue()).unscaledValue().bitLength() >= Long.SIZE)) {
        return Optional.empty();
      }
    }
    return Optional.of(
        new SteppedDomain(
            kind, scale, WeightFunction.uniform(first.longValue(), last.longValue())));
  }

  @Override
  public Class<?> type() {
    return kind.type;
  }

  @Override
  public Object valueAt(long code) {
    return kind.valueOf(scale.at(code));
  }

  @Override
  public OptionalLong codeOf(String text) {
    BigDecimal number = kind.parse(text).orElse(null);
    long code = number == null ? 0 : scale.code(number, RoundingMode.FLOOR).longValue();
    return number != null
            && distribution.weight(code).signum() > 0
            && scale.at(code).compareTo(number) == 0
        ? OptionalLong.of(code)
        : OptionalLong.empty();
  }

  @Override
  public SymbolicValue symbolic(Term code) {
    return kind.symbolic(
        code.times(scale.step().unscaledValue()).plus(Term.of(scale.origin().unscaledValue())),
        scale.step().scale());
  }

  @Override
  public Axis axis() {
    return new Axis(distribution, scale, this::codeOf);
  }

  @Override
  public String summary() {
    if (kind == OrderedType.DATE && scale.step().compareTo(kind.step) == 0) {
      return ScalarDomain.super.summary();
    }
    return ScalarDomain.super.summary()
        + " in steps of "
        + (kind.isTime()
            ? OrderedType.DURATION.valueOf(scale.step())
            : scale.step().toPlainString());
  }

  @Override
  public String codeExpression(String name) {
    BigDecimal[] perUnit = BigDecimal.ONE.divideAndRemainder(scale.step());
    if (scale.origin().signum() == 0 && kind.isNumber() && perUnit[1].signum() == 0) {
      return perUnit[0].compareTo(BigDecimal.ONE) == 0
          ? name
          : "(" + perUnit[0].toBigInteger() + " * " + name + ")";
    }
    if (scale.origin().signum() == 0 && !kind.isNumber()) {
      String unit =
          switch (scale.step().stripTrailingZeros().toPlainString()) {
            case "86400" -> "days";
            case "3600" -> "hours";
            case "60" -> "minutes";
            case "1" -> kind.isTime() ? "seconds" : "months";
            case "0.001" -> "millis";
            default -> "index";
          };
      return (kind.isTime() || unit.equals("months") ? unit : "index") + "(" + name + ")";
    }
    return ScalarDomain.super.codeExpression(name);
  }
}
