package io.github.junitreliability.input.domain;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.distribution.Weights;
import io.github.junitreliability.input.scalar.SelectorDomain;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.NullType;
import io.github.junitreliability.input.type.QualifiedEnumType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.input.type.UnionType;
import io.github.junitreliability.input.type.WrapperType;
import io.github.junitreliability.term.WeightFunction;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Reads the domains that choose among alternatives: null, {@code Optional} and sealed types. */
final class UnionReader {
  private static final Map<Class<?>, Class<?>> PRIMITIVE_OPTIONALS =
      Map.of(
          OptionalInt.class,
          int.class,
          OptionalLong.class,
          long.class,
          OptionalDouble.class,
          double.class);

  private final InputTypeReader reader;

  UnionReader(InputTypeReader reader) {
    this.reader = reader;
  }

  /** An input that may be null, or an {@code Optional}. */
  Optional<InputType> orAbsent(String name, DeclaredType type, Attributes attributes) {
    Class<?> raw = type.raw();
    Optional<BigDecimal> nulls =
        !raw.isPrimitive() && attributes.has("nulls") && attributes.isFirstToUse("nulls")
            ? attributes.number("nulls")
            : Optional.empty();
    if (isOptional(raw) && !attributes.has("factory")) {
      DeclaredType held =
          raw == Optional.class
              ? type.argument(0)
              : DeclaredType.of(Objects.requireNonNull(PRIMITIVE_OPTIONALS.get(raw)));
      if (held.domain() != null
          && !isOptional(held.raw())
          && Attributes.of(held.domain()).has("nulls")) {
        throw new ConfigurationException(
            "an Optional never holds null. Put nulls on the Optional itself.");
      }
      String inner = isOptional(held.raw()) ? name + ".get()" : name;
      InputType content =
          held.domain() == null
              ? reader.read(inner, held, attributes)
              : reader.checked(inner, held, Attributes.of(held.domain()));
      return Optional.of(
          new UnionType(
              raw,
              selector(
                  name,
                  nulls.orElse(new BigDecimal("0.5")),
                  name + ".isEmpty()",
                  name + ".isPresent()"),
              List.of(WrapperType.optional(raw), WrapperType.optional(raw, content))));
    }
    return nulls.map(
        share ->
            new UnionType(
                raw,
                selector(name, share, name + " == null", name + " != null"),
                List.of(new NullType(raw), reader.read(name, type, attributes))));
  }

  private static boolean isOptional(Class<?> type) {
    return type == Optional.class || PRIMITIVE_OPTIONALS.containsKey(type);
  }

  private ScalarType selector(String name, BigDecimal nulls, String... conditions) {
    BigFraction share = Decimals.fraction(nulls);
    if (!Decimals.isProbability(share)) {
      throw new ConfigurationException(
          "nulls = " + nulls + " is no probability. Give a number from 0 to 1.");
    }
    return reader.scalar(
        name + "?",
        new SelectorDomain(
            Weights.table(List.of(share, BigFraction.ONE.subtract(share))),
            List.of("absent", "present"),
            List.of(conditions)));
  }

  Optional<InputType> sealed(String name, DeclaredType type, Attributes attributes) {
    Class<?> raw = type.raw();
    if (!raw.isSealed()
        || !Modifier.isAbstract(raw.getModifiers())
        || raw.getClassLoader() == null) {
      return Optional.empty();
    }
    List<String> labels =
        Stream.of(raw.getPermittedSubclasses()).map(Class::getSimpleName).toList();
    ScalarType selector =
        reader.scalar(
            name + ".class",
            new SelectorDomain(
                WeightFunction.uniform(0, labels.size() - 1L),
                labels,
                labels.stream().map(label -> name + " instanceof " + label).toList()));
    List<InputType> options = new ArrayList<>();
    for (Class<?> permitted : raw.getPermittedSubclasses()) {
      InputType option = reader.read(name, type.subtype(permitted), attributes.inherited());
      options.add(
          option instanceof ScalarType constants ? new QualifiedEnumType(constants) : option);
    }
    return Optional.of(new UnionType(raw, selector, List.copyOf(options)));
  }
}
