package io.github.junitreliability.input.type;

import io.github.junitreliability.input.scalar.IndexDomain;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** Every {@code UUID} of version 4: 122 free bits, around those of the version and the variant. */
public final class UuidType implements DerivedType {
  private static final long VERSION = 0x4000;

  private final ScalarType high;
  private final ScalarType low;
  private final ScalarType withVersion;
  private final InputType inner;

  public UuidType(String name) {
    high =
        ScalarType.of(
            name + "#1",
            new IndexDomain(name, WeightFunction.uniform(-(1L << 59), (1L << 59) - 1)));
    low =
        ScalarType.of(
            name + "#0",
            new IndexDomain(
                name, WeightFunction.uniform(Long.MIN_VALUE, Long.MIN_VALUE + (1L << 62) - 1)));
    withVersion =
        ScalarType.of(
            "high bits",
            new IndexDomain(name, WeightFunction.uniform(Long.MIN_VALUE, Long.MAX_VALUE)));
    inner = CompositeType.made(UUID.class, Makers.class, "uuid", withVersion, low);
  }

  @Override
  public InputType inner() {
    return inner;
  }

  @Override
  public List<InputType> parts() {
    return List.of(high, low);
  }

  @Override
  public Map<Var, Term> define(Function<Var, Term> own) {
    Term free = own.apply(high.variable());
    Term above =
        Quotient.of(free, BigInteger.ONE.shiftLeft(12)).times(BigInteger.ONE.shiftLeft(16));
    return Map.of(withVersion.variable(), above.plus(free.unsigned(12)).plus(VERSION));
  }

  @Override
  public String text(ToLongFunction<Var> codes) {
    return new UUID(
            innerCodes(codes).applyAsLong(withVersion.variable()),
            codes.applyAsLong(low.variable()))
        .toString();
  }

  @Override
  public void parse(Cursor in, Map<Var, Long> codes) {
    String text = in.literal(ScalarType.STOPS);
    if (!text.matches(
        "(?i)\\p{XDigit}{8}-\\p{XDigit}{4}-4\\p{XDigit}{3}-[89ab]\\p{XDigit}{3}-\\p{XDigit}{12}")) {
      throw in.error(ConfigurationException.quote(text) + " is not a UUID of version 4.");
    }
    UUID value = UUID.fromString(text);
    long bits = value.getMostSignificantBits();
    codes.put(high.variable(), (bits >> 16 << 12) | (bits & 0xFFF));
    codes.put(low.variable(), value.getLeastSignificantBits());
  }
}
