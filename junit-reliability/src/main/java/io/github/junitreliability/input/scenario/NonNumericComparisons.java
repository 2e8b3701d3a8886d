package io.github.junitreliability.input.scenario;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.domain.Attributes;
import io.github.junitreliability.input.domain.ScalarReader;
import io.github.junitreliability.input.scalar.Literals;
import io.github.junitreliability.input.scalar.PrimitiveRanges;
import io.github.junitreliability.input.scalar.RealDomain;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.scenario.Operand.Case;
import io.github.junitreliability.input.scenario.Operand.Part;
import io.github.junitreliability.input.scenario.Operand.Word;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.type.NullType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.input.type.SequenceType;
import io.github.junitreliability.input.type.UuidType;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares inputs that have no exact number: strings, enum constants, ids and real numbers. */
final class NonNumericComparisons {
  private NonNumericComparisons() {}

  /** The comparison, or empty if the operands are to be compared as numbers. */
  static Optional<Cond> of(String operator, Operand left, Operand right) {
    if (!isText(left) && !isText(right)) {
      return reals(operator, left, right);
    }
    if (!operator.equals("==") && !operator.equals("!=")) {
      throw new ConfigurationException("strings have no " + operator + ". Use == or a predicate.");
    }
    Cond same = isText(left) ? equal((Part) left, right) : equal((Part) right, left);
    return Optional.of(
        present(left).and(present(right)).and(operator.equals("==") ? same : same.not()));
  }

  /** The ordinal of the constant that a word names, when it is compared with an enum input. */
  static Optional<RationalExpression> ordinal(Operand operand, Operand beside) {
    if (!(operand instanceof Word word && beside instanceof Part part)) {
      return Optional.empty();
    }
    return part.plainCases().stream()
        .map(each -> each.type().type())
        .filter(Class::isEnum)
        .findFirst()
        .map(
            type ->
                RationalExpression.of(
                    Term.of(
                        code(
                            part,
                            ScalarReader.read(type, Attributes.of(null)).orElseThrow(),
                            word))));
  }

  private static long code(Part part, ScalarDomain domain, Word word) {
    return domain
        .codeOf(word.text())
        .orElseThrow(
            () ->
                new ConfigurationException(
                    "%s is never %s. Use %s."
                        .formatted(
                            part.name(),
                            ConfigurationException.quote(word.text()),
                            domain.summary())));
  }

  private static Cond present(Operand operand) {
    return operand instanceof Part part ? part.present() : Cond.TRUE;
  }

  /** A string, an id, or what may be a constant of an enum or something else. */
  private static boolean isText(Operand operand) {
    return operand instanceof Part part
        && (part.plainCases().stream()
                .anyMatch(
                    each -> each.type().type() == String.class || each.type() instanceof UuidType)
            || isMixed(part));
  }

  private static boolean isMixed(Part part) {
    List<Class<?>> types =
        part.plainCases().stream()
            .filter(each -> !(each.type() instanceof NullType))
            .<Class<?>>map(each -> each.type().type())
            .distinct()
            .toList();
    return types.size() > 1 && types.stream().anyMatch(Class::isEnum);
  }

  private static Cond equal(Part string, Operand other) {
    List<Case> cases = string.plainCases();
    if (other instanceof Word word && (word.quoted() || string.type() != String.class)) {
      List<Case> listed = cases.stream().filter(each -> each.type() instanceof ScalarType).toList();
      if (!listed.isEmpty()
          && cases.stream().noneMatch(each -> each.type() instanceof SequenceType)
          && listed.stream()
              .allMatch(
                  each -> ((ScalarType) each.type()).domain().codeOf(word.text()).isEmpty())) {
        code(string, ((ScalarType) listed.get(0).type()).domain(), word);
      }
      return Cond.any(
          cases.stream().map(each -> each.when().and(spells(each, word.text(), false))).toList());
    }
    if (!(other instanceof Part second && isText(other) && !isMixed(string) && !isMixed(second))) {
      throw new ConfigurationException(
          string.name() + " is a string. Compare it with another, or with a text in quotes.");
    }
    return Cond.any(
        cases.stream()
            .flatMap(
                a -> second.plainCases().stream().map(b -> a.when().and(b.when()).and(equal(a, b))))
            .toList());
  }

  private static Cond equal(Case first, Case second) {
    List<Cond> parts = new ArrayList<>();
    if (first.type() instanceof SequenceType a && second.type() instanceof SequenceType b) {
      Term length = first.code(a.length());
      parts.add(length.eq(second.code(b.length())));
      for (int i = 0; i < Math.min(a.elements().size(), b.elements().size()); i++) {
        parts.add(length.le(Term.of(i)).or(letter(first, i).eq(letter(second, i))));
      }
      return Cond.all(parts);
    }
    if (first.type() instanceof UuidType a && second.type() instanceof UuidType b) {
      return Cond.all(
          IntStream.range(0, a.scalars().size())
              .mapToObj(i -> first.code(a.scalars().get(i)).eq(second.code(b.scalars().get(i))))
              .toList());
    }
    if ((first.type() instanceof ScalarType ? first : second).type() instanceof ScalarType listed) {
      for (long code = 0; code <= listed.variable().hi(); code++) {
        String value = listed.domain().valueAt(code).toString();
        parts.add(spells(first, value, true).and(spells(second, value, true)));
      }
    }
    return first.type() instanceof NullType && second.type() instanceof NullType
        ? Cond.TRUE
        : Cond.any(parts);
  }

  private static Cond spells(Case string, String text, boolean exactly) {
    List<Cond> parts = new ArrayList<>();
    if (string.type() instanceof ScalarType scalar) {
      return Cond.any(
          scalar.domain().codeOf(text).stream()
              .filter(code -> !exactly || text.equals(scalar.domain().valueAt(code)))
              .mapToObj(code -> string.code(scalar).eq(Term.of(code)))
              .toList());
    } else if (string.type() instanceof SequenceType letters) {
      parts.add(string.code(letters.length()).eq(Term.of(text.length())));
      for (int i = 0; i < Math.min(text.length(), letters.elements().size()); i++) {
        parts.add(letter(string, i).eq(Term.of(text.charAt(i))));
      }
    } else if (string.type() instanceof UuidType id) {
      Map<Var, Long> codes = new HashMap<>();
      id.parse(Cursor.over(Literals.of(text), ""), codes);
      codes.forEach(
          (variable, code) -> parts.add(string.terms().apply(variable).eq(Term.of(code))));
    }
    return parts.isEmpty() ? Cond.FALSE : Cond.all(parts);
  }

  private static Term letter(Case string, int index) {
    return string.code((ScalarType) ((SequenceType) string.type()).elements().get(index));
  }

  /** Compares real numbers by their codes, with a constant rounded as the input is. */
  private static Optional<Cond> reals(String operator, Operand left, Operand right) {
    RealDomain line =
        Stream.of(left, right)
            .flatMap(it -> it instanceof Part part ? part.plainCases().stream() : Stream.empty())
            .flatMap(
                each ->
                    each.type() instanceof ScalarType scalar
                            && scalar.domain() instanceof RealDomain real
                        ? Stream.of(real)
                        : Stream.empty())
            .findAny()
            .orElse(null);
    return line == null
        ? Optional.empty()
        : place(left, line).flatMap(a -> place(right, line).map(b -> a.compare(operator, b)));
  }

  private static Optional<RationalExpression> place(Operand operand, RealDomain line) {
    if (operand instanceof Operand.Numeric number && number.amount().numerator().isConstant()) {
      BigDecimal value =
          Decimals.rounded(
              new BigFraction(
                  number.amount().numerator().constant(), number.amount().denominator()));
      return Optional.of(RationalExpression.of(joinZeros(Term.of(line.nearest(value)))));
    }
    if (!(operand instanceof Part part)) {
      return Optional.empty();
    }
    Term place = null;
    for (Case each : part.plainCases()) {
      if (each.type() instanceof ScalarType scalar
          && scalar.domain() instanceof RealDomain
          && PrimitiveRanges.unboxed(scalar.type()) == PrimitiveRanges.unboxed(line.type())) {
        place =
            place == null
                ? joinZeros(each.code(scalar))
                : Choice.of(each.when(), joinZeros(each.code(scalar)), place);
      } else if (!(each.type() instanceof NullType)) {
        return Optional.empty();
      }
    }
    return Optional.ofNullable(place)
        .map(
            term ->
                RationalExpression.of(term)
                    .onlyIf(part.present().and(PartAccess.isAbsent(part).not())));
  }

  /** −0.0 equals 0.0. */
  private static Term joinZeros(Term code) {
    return Choice.of(code.ge(Term.ZERO), code, code.plus(1));
  }
}
