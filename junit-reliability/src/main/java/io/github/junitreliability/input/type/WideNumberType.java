package io.github.junitreliability.input.type;

import io.github.junitreliability.input.scalar.IndexDomain;
import io.github.junitreliability.input.scalar.OrderedType;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** Evenly spaced decimals or big integers with more digits than a long has. */
public final class WideNumberType implements DerivedType {
  private final String name;
  private final OrderedType kind;
  private final BigDecimal from;
  private final BigDecimal step;
  private final BigInteger count;
  private final UniformIndex index;
  private final List<ScalarType> limbs = new ArrayList<>();
  private final InputType inner;

  public WideNumberType(
      String name, OrderedType kind, BigDecimal from, BigDecimal step, BigInteger count) {
    int places = Math.max(0, Math.max(step.scale(), from.stripTrailingZeros().scale()));
    this.name = name;
    this.kind = kind;
    this.from = from.setScale(places);
    this.step = step.setScale(places);
    this.count = count;
    this.index = new UniformIndex(name, name, count);
    int bits = at(BigInteger.ZERO).abs().max(at(count).abs()).unscaledValue().bitLength();
    while (limbs.size() * UniformIndex.LIMB_BITS <= bits) {
      limbs.add(
          ScalarType.of(
              "limb " + limbs.size(),
              new IndexDomain(name, WeightFunction.uniform(Long.MIN_VALUE, Long.MAX_VALUE))));
    }
    InputType digits = SequenceType.fixed(long[].class, name, limbs);
    this.inner =
        kind == OrderedType.INTEGER
            ? CompositeType.made(kind.type, Makers.class, "integer", digits)
            : CompositeType.made(
                kind.type, Makers.class, "decimal", digits, Makers.constant(int.class, places));
  }

  private BigDecimal at(BigInteger position) {
    return from.add(step.multiply(new BigDecimal(position)));
  }

  /** Its values, for a message. */
  public String summary() {
    return from + ".." + at(count.subtract(BigInteger.ONE)) + " in steps of " + step;
  }

  /** The number of decimal places. */
  public int scale() {
    return step.scale();
  }

  /** The number without its decimal point. */
  public Term unscaled(Function<Var, Term> terms) {
    return index.value(terms).times(step.unscaledValue()).plus(Term.of(from.unscaledValue()));
  }

  @Override
  public InputType inner() {
    return inner;
  }

  @Override
  public List<InputType> parts() {
    return List.of(index.source());
  }

  @Override
  public Map<Var, Term> define(Function<Var, Term> own) {
    Map<Var, Term> defined = new HashMap<>();
    Term rest = unscaled(own);
    for (int i = limbs.size() - 1; i >= 0; i--) {
      defined.put(limbs.get(i).variable(), i == 0 ? rest : rest.unsigned(UniformIndex.LIMB_BITS));
      rest = Quotient.of(rest, BigInteger.ONE.shiftLeft(UniformIndex.LIMB_BITS));
    }
    return defined;
  }

  @Override
  public String text(ToLongFunction<Var> codes) {
    return at(index.value(variable -> Term.of(codes.applyAsLong(variable))).constant())
        .toPlainString();
  }

  @Override
  public void parse(Cursor in, Map<Var, Long> codes) {
    String text = in.literal(ScalarType.STOPS);
    BigDecimal[] position =
        kind.parse(text).orElse(from.subtract(step)).subtract(from).divideAndRemainder(step);
    if (position[1].signum() != 0
        || position[0].signum() < 0
        || position[0].toBigInteger().compareTo(count) >= 0) {
      throw in.error(
          "%s = %s is outside its domain, %s."
              .formatted(name, ConfigurationException.quote(text), summary()));
    }
    index.encode(position[0].toBigInteger(), codes);
  }
}
