package io.github.junitreliability.input.scenario;

import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.type.DerivedType;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.input.type.SetType;
import io.github.junitreliability.input.type.UnionType;
import io.github.junitreliability.input.type.UuidType;
import io.github.junitreliability.input.type.WideNumberType;
import io.github.junitreliability.input.type.WrapperType;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A compiled sub-expression, before its context converts it to a number or a condition. */
sealed interface Operand {

  /** A number. */
  record Numeric(RationalExpression amount) implements Operand {}

  /** A condition. */
  record Logical(Cond condition) implements Operand {}

  /**
   * An input or a part of one.
   *
   * @param cases what it is under conditions that exclude each other; if none holds, it does not
   *     exist, like an element past the length
   */
  record Part(String name, Class<?> type, List<Case> cases) implements Operand {
    static Part of(String name, InputType type, Cond present) {
      return new Part(name, type.type(), List.of(new Case(type, present, Var::term)));
    }

    Cond present() {
      return Cond.any(cases.stream().map(Case::when).toList());
    }

    /** Its cases, with alternatives told apart and wrappers taken off. */
    List<Case> plainCases() {
      return cases.stream().flatMap(each -> each.plain(type -> false)).toList();
    }

    Part requireDomain() {
      if (cases.stream()
          .anyMatch(
              it -> it.type() instanceof OpaqueType && !(it.type() instanceof OpaqueType.Linked))) {
        throw new ConfigurationException(name + " has no domain. Give it a @Domain.");
      }
      return this;
    }
  }

  /** A type, with the terms of its variables. */
  record Case(InputType type, Cond when, Function<Var, Term> terms) {
    Term code(ScalarType scalar) {
      return terms.apply(scalar.variable());
    }

    /** Whether its variables are not the test's own, but computed from those. */
    boolean isComputed() {
      return type.scalars().stream().anyMatch(it -> !code(it).equals(it.variable().term()));
    }

    Case with(InputType part, Cond also) {
      return new Case(part, when.and(also), terms);
    }

    /** Takes the type apart, down to those that are to be kept whole. */
    Stream<Case> plain(java.util.function.Predicate<InputType> kept) {
      if (type instanceof UnionType union && !kept.test(type)) {
        return LongStream.of(union.codes())
            .boxed()
            .flatMap(
                code ->
                    with(union.option(code), code(union.selector()).eq(Term.of(code))).plain(kept));
      }
      if (type instanceof WrapperType wrapper) {
        return with(wrapper.content(), Cond.TRUE).plain(kept);
      }
      if (type instanceof DerivedType derived
          && !(type instanceof SetType
              || type instanceof WideNumberType
              || type instanceof UuidType)) {
        return new Case(derived.inner(), when, derived.innerTerms(terms)).plain(kept);
      }
      return Stream.of(this);
    }
  }

  /** A quoted text, or a name that is no input and may be an enum constant or {@code null}. */
  record Word(String text, boolean quoted) implements Operand {}
}
