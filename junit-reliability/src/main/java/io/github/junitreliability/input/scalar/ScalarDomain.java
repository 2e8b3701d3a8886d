package io.github.junitreliability.input.scalar;

import io.github.junitreliability.input.distribution.Axis;
import io.github.junitreliability.input.distribution.Discretised;
import io.github.junitreliability.input.distribution.Distribution;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.term.Grid;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Term;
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
public interface ScalarDomain {

  /** The type of its values. */
  Class<?> type();

  /** The weights of the codes, unless a profile gives others. */
  WeightFunction distribution();

  /** The value with this code. */
  Object valueAt(long code);

  /** The code of a value as a user writes it, without quotes; empty if it is not in the domain. */
  OptionalLong codeOf(String text);

  /** The value whose code is a term. */
  SymbolicValue symbolic(Term code);

  /** The weights that a named distribution gives to the codes; see {@link Axis#depth}. */
  default Discretised weigh(Distribution named, int depth) {
    return named.over(axis().withDepth(depth));
  }

  /** How a condition that computes with an input's code writes that code. */
  default String codeExpression(String name) {
    return "index(" + name + ")";
  }

  /** How codes lie on the number line. */
  Axis axis();

  /** The values, for a message. */
  default String summary() {
    WeightFunction distribution = distribution();
    StringJoiner text = new StringJoiner(", ");
    for (int run = 0; run < distribution.runs() && text.length() < 100; run++) {
      if (distribution.weightOfRun(run).signum() > 0) {
        String first = Literals.of(valueAt(distribution.start(run)));
        boolean one = distribution.start(run) == distribution.end(run);
        text.add(one ? first : first + ".." + Literals.of(valueAt(distribution.end(run))));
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
    public SymbolicValue symbolic(Term code) {
      return new SymbolicValue.Bits(type, code);
    }

    @Override
    public String codeExpression(String name) {
      return name;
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
    public SymbolicValue symbolic(Term code) {
      boolean single = PrimitiveRanges.unboxed(type) == float.class;
      return new SymbolicValue.Bits(type, Grid.of(code, from, step, single));
    }

    @Override
    public Axis axis() {
      return new Axis(distribution, new Axis.Scale(from, step, false), this::codeOf);
    }

    @Override
    public String summary() {
      return ScalarDomain.super.summary() + " in steps of " + step.toPlainString();
    }
  }

  /**
   * Enum constants, strings, floats, doubles or values of an {@link OrderedType}, coded by their
   * place in a list.
   */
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
      OrderedType ordered = OrderedType.of(type).orElse(null);
      BigDecimal number = ordered == null ? null : ordered.parse(text).orElse(null);
      List<Integer> similar = new ArrayList<>();
      for (int code = 0; code < values.size(); code++) {
        String name =
            values.get(code) instanceof Enum<?> e ? e.name() : values.get(code).toString();
        if (name.equals(text)) {
          return OptionalLong.of(code);
        } else if (ordered != null && number != null
            ? ordered.parse(name).orElseThrow().compareTo(number) == 0
            : name.equalsIgnoreCase(text)) {
          similar.add(code);
        }
      }
      return similar.size() == 1 ? OptionalLong.of(similar.get(0)) : OptionalLong.empty();
    }

    @Override
    public SymbolicValue symbolic(Term index) {
      if (OrderedType.of(type).isPresent()) {
        List<Object> texts = values.stream().<Object>map(Object::toString).toList();
        return new SymbolicValue.Made(
            TextForm.parserOf(type).orElseThrow(), List.of(new SymbolicValue.OneOf(index, texts)));
      }
      if (!PrimitiveRanges.isFloating(type)) {
        return new SymbolicValue.OneOf(index, values);
      }
      long[] bits = new long[values.size()];
      for (int code = 0; code < bits.length; code++) {
        bits[code] =
            values.get(code) instanceof Float single
                ? Float.floatToRawIntBits(single)
                : Double.doubleToRawLongBits((Double) values.get(code));
      }
      return new SymbolicValue.Bits(type, Lookup.of(index, bits));
    }

    @Override
    public Axis axis() {
      return new Axis(distribution(), null, this::codeOf);
    }

    @Override
    public String summary() {
      String start = values.stream().limit(12).map(Literals::of).collect(Collectors.joining(", "));
      return values.size() > 12 ? start + ", …" : start;
    }
  }
}
