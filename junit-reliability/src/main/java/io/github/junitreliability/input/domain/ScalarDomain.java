package io.github.junitreliability.input.domain;

import io.github.junitreliability.input.distribution.Axis;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.term.Grid;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * The values of one scalar input. Each has a code: the integer by which a variable represents it.
 */
public sealed interface ScalarDomain {

  /** The type of its values. */
  Class<?> type();

  /** Equal weights on the codes of its values. */
  WeightFunction distribution();

  /** The box, string or enum constant with this code. */
  Object valueAt(long code);

  /** The code of a value as a user writes it, without quotes; empty if it is not in the domain. */
  OptionalLong codeOf(String text);

  /** The symbolic value of an input whose code is the given variable. */
  Shape shape(Var variable);

  /** How codes lie on the number line. */
  Axis axis();

  /** The values, for a message. */
  default String summary() {
    WeightFunction distribution = distribution();
    StringJoiner text = new StringJoiner(", ");
    for (int run = 0; run < distribution.runs() && text.length() < 100; run++) {
      if (distribution.weightOfRun(run).signum() > 0) {
        String first = ValuePrinter.literal(valueAt(distribution.start(run)));
        boolean one = distribution.start(run) == distribution.end(run);
        text.add(one ? first : first + ".." + ValuePrinter.literal(valueAt(distribution.end(run))));
      }
    }
    return text.toString();
  }

  /** Whole numbers, characters or booleans, each its own code. */
  record Integral(Class<?> type, WeightFunction distribution) implements ScalarDomain {
    @Override
    public Object valueAt(long code) {
      return PrimitiveRanges.box(type, code);
    }

    @Override
    public OptionalLong codeOf(String text) {
      OptionalLong code = PrimitiveRanges.parse(type, text);
      return code.isPresent() && distribution.weight(code.getAsLong()).signum() > 0
          ? code
          : OptionalLong.empty();
    }

    @Override
    public Shape shape(Var variable) {
      return new Shape.Scalar(type, variable.term());
    }

    @Override
    public Axis axis() {
      Axis.Scale scale = PrimitiveRanges.unboxed(type) == char.class ? null : Axis.Scale.INTEGERS;
      return new Axis(distribution, scale, text -> PrimitiveRanges.parse(type, text));
    }
  }

  /** The floats or doubles {@code from + code * step}, for codes from 0. */
  record Points(Class<?> type, BigDecimal from, BigDecimal step, WeightFunction distribution)
      implements ScalarDomain {
    @Override
    public Object valueAt(long code) {
      return PrimitiveRanges.floating(
          type, from.add(step.multiply(BigDecimal.valueOf(code))).toString());
    }

    @Override
    public OptionalLong codeOf(String text) {
      Optional<BigDecimal> number = Decimals.parse(text);
      if (number.isEmpty()) {
        return OptionalLong.empty();
      }
      long code = number.get().subtract(from).divide(step, 0, RoundingMode.HALF_UP).longValue();
      boolean found =
          distribution.weight(code).signum() > 0
              && valueAt(code).equals(PrimitiveRanges.floating(type, number.get().toString()));
      return found ? OptionalLong.of(code) : OptionalLong.empty();
    }

    @Override
    public Shape shape(Var variable) {
      boolean single = PrimitiveRanges.unboxed(type) == float.class;
      return new Shape.Scalar(type, Grid.of(variable.term(), from, step, single));
    }

    @Override
    public Axis axis() {
      return new Axis(distribution, new Axis.Scale(from, step), this::codeOf);
    }

    @Override
    public String summary() {
      return ScalarDomain.super.summary() + " in steps of " + step.toPlainString();
    }
  }

  /** Enum constants, strings, floats or doubles, coded by their place in a list. */
  record Listed(Class<?> type, List<Object> values) implements ScalarDomain {
    @Override
    public WeightFunction distribution() {
      return WeightFunction.uniform(0, values.size() - 1L);
    }

    @Override
    public Object valueAt(long code) {
      return values.get((int) code);
    }

    /** Letter case is ignored where that is unambiguous. */
    @Override
    public OptionalLong codeOf(String text) {
      if (PrimitiveRanges.isFloating(type)) {
        int code = PrimitiveRanges.parseFloating(type, text).map(values::indexOf).orElse(-1);
        return code < 0 ? OptionalLong.empty() : OptionalLong.of(code);
      }
      List<Integer> similar = new ArrayList<>();
      for (int code = 0; code < values.size(); code++) {
        String name = values.get(code) instanceof Enum<?> e ? e.name() : (String) values.get(code);
        if (name.equals(text)) {
          return OptionalLong.of(code);
        } else if (name.equalsIgnoreCase(text)) {
          similar.add(code);
        }
      }
      return similar.size() == 1 ? OptionalLong.of(similar.get(0)) : OptionalLong.empty();
    }

    @Override
    public Shape shape(Var variable) {
      if (!PrimitiveRanges.isFloating(type)) {
        return new Shape.OneOf(variable, values);
      }
      long[] bits = new long[values.size()];
      for (int code = 0; code < bits.length; code++) {
        bits[code] =
            values.get(code) instanceof Float single
                ? Float.floatToRawIntBits(single)
                : Double.doubleToRawLongBits((Double) values.get(code));
      }
      return new Shape.Scalar(type, Lookup.of(variable.term(), bits));
    }

    @Override
    public Axis axis() {
      return new Axis(distribution(), null, this::codeOf);
    }

    @Override
    public String summary() {
      String start =
          values.stream().limit(12).map(ValuePrinter::literal).collect(Collectors.joining(", "));
      return values.size() > 12 ? start + ", …" : start;
    }
  }
}
