package io.github.junitreliability.input.type;

import io.github.junitreliability.input.scalar.Literals;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.term.Var;
import java.util.Map;
import java.util.function.ToLongFunction;

/** An input that is one variable. */
public record ScalarType(Var variable, ScalarDomain domain) implements InputType {
  /** What ends a value that is not in quotes. */
  static final String STOPS = ",;])";

  public static ScalarType of(String name, ScalarDomain domain) {
    return new ScalarType(new Var(name, domain.distribution()), domain);
  }

  @Override
  public Class<?> type() {
    return domain.type();
  }

  @Override
  public String text(ToLongFunction<Var> codes) {
    return Literals.of(domain.valueAt(codes.applyAsLong(variable)));
  }

  @Override
  public void parse(Cursor in, Map<Var, Long> codes) {
    codes.put(variable, codeOf(in.literal(STOPS), in));
  }

  /** The code of a value that was read, which must be in the domain. */
  long codeOf(String text, Cursor in) {
    return domain
        .codeOf(text)
        .orElseThrow(
            () ->
                in.error(
                    "%s = %s is outside its domain, %s."
                        .formatted(
                            variable.name(),
                            ConfigurationException.quote(text),
                            domain.summary())));
  }

  @Override
  public Object build(ToLongFunction<Var> codes, ClassLoader loader) {
    return ObjectBuilder.constant(domain.valueAt(codes.applyAsLong(variable)), loader);
  }
}
