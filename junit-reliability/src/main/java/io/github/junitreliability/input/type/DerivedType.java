package io.github.junitreliability.input.type;

import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * An input that is built as another type is, but has its own text, or its own variables from which
 * those of the other are computed.
 */
public non-sealed interface DerivedType extends InputType {
  /** The type that builds the value. */
  InputType inner();

  /** The codes of those variables of the inner type that are computed from this one's. */
  default Map<Var, Term> define(Function<Var, Term> own) {
    return Map.of();
  }

  /** Why it is of no use to compute with terms that are not constants; empty if it is of use. */
  default Optional<String> obstacle() {
    return Optional.empty();
  }

  /** Whether each value has just one combination of codes. */
  default boolean isOneToOne() {
    return true;
  }

  /** The terms of the inner type's variables. */
  default Function<Var, Term> innerTerms(Function<Var, Term> own) {
    Map<Var, Term> defined = define(own);
    return variable -> {
      Term term = defined.get(variable);
      return term == null ? own.apply(variable) : term;
    };
  }

  /** The codes of the inner type's variables. */
  default ToLongFunction<Var> innerCodes(ToLongFunction<Var> own) {
    Map<Var, Term> defined = define(variable -> Term.of(own.applyAsLong(variable)));
    return variable -> {
      Term term = defined.get(variable);
      return term == null ? own.applyAsLong(variable) : term.constant().longValue();
    };
  }

  @Override
  default Class<?> type() {
    return inner().type();
  }

  @Override
  default List<InputType> parts() {
    return List.of(inner());
  }

  @Override
  default String text(ToLongFunction<Var> codes) {
    return inner().text(innerCodes(codes));
  }

  @Override
  default @Nullable Object build(ToLongFunction<Var> codes, ClassLoader loader)
      throws RejectedInputException {
    return inner().build(innerCodes(codes), loader);
  }
}
