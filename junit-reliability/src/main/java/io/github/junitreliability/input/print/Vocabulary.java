package io.github.junitreliability.input.print;

import io.github.junitreliability.input.scalar.Literals;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.scenario.Predicate;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.input.type.StructureDomain.Member;
import io.github.junitreliability.input.type.StructureDomain.Slot;
import io.github.junitreliability.term.Var;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Maps a test's variables to their domains, so that values are printed as the user writes them. */
public record Vocabulary(
    Map<Var, ScalarDomain> domains, List<InputType> parameters, List<Predicate> predicates) {

  /** A variable's domain. One that is not known, such as a draw's, is taken for plain numbers. */
  ScalarDomain domain(Var variable) {
    ScalarDomain known = domains.get(variable);
    if (known != null) {
      return known;
    }
    for (Predicate predicate : predicates) {
      if (predicate.result().equals(variable)) {
        return predicate.domain();
      }
    }
    return ofField(variable).orElse(new ScalarDomain.Integral(long.class, variable.distribution()));
  }

  /**
   * The domain of a structure's field. An explorer creates its variable lazily, with a name that
   * ends in the field's.
   */
  private Optional<ScalarDomain> ofField(Var variable) {
    String field =
        variable.name().substring(variable.name().lastIndexOf('.') + 1).split("\\[", -1)[0];
    return parameters.stream()
        .flatMap(
            shape ->
                shape instanceof OpaqueType.Linked s
                    ? s.domain().members().values().stream()
                    : Stream.empty())
        .flatMap(List::stream)
        .filter(member -> member.field().getName().equals(field))
        .map(Member::slot)
        .flatMap(Vocabulary::scalars)
        .filter(domain -> domain.distribution().equals(variable.distribution()))
        .findFirst();
  }

  private static Stream<ScalarDomain> scalars(Slot slot) {
    if (slot instanceof Slot.Array array) {
      return scalars(array.element());
    } else if (slot instanceof Slot.Lengths lengths) {
      return scalars(lengths.longest());
    }
    return slot instanceof Slot.Scalar scalar ? Stream.of(scalar.domain()) : Stream.empty();
  }

  public String literal(Var variable, long code) {
    return Literals.of(domain(variable).valueAt(code));
  }

  /**
   * The parameters' variables in their order, and then the others by name, comparing digits as
   * numbers.
   */
  Comparator<Var> order() {
    Map<Var, Integer> positions = new HashMap<>();
    domains.keySet().forEach(variable -> positions.put(variable, positions.size()));
    return Comparator.<Var>comparingInt(
            variable -> positions.getOrDefault(variable, Integer.MAX_VALUE))
        .thenComparingInt(variable -> variable.name().length())
        .thenComparing(Var::name);
  }
}
