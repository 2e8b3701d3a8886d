package io.github.junitreliability.explore.structures;

import io.github.junitreliability.input.StructureDomain;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.List;

/**
 * What a path has left open of its structures. A real run needs them whole.
 *
 * @param options the ways to choose one more reference; none if all are chosen
 * @param variables those of the scalars, once all references are chosen
 */
public record Unchosen(List<Chosen> options, List<Var> variables) {
  /** Walks the chosen parts up to the first open reference. */
  public static Unchosen of(Chosen chosen) {
    List<Part> parts = new ArrayList<>(chosen.parts());
    List<Reference> references = new ArrayList<>(chosen.roots());
    List<Var> variables = new ArrayList<>();
    for (int next = 0; next < parts.size(); next++) {
      for (Part.Place place : parts.get(next).slots()) {
        if (place.slot() instanceof StructureDomain.Slot.Scalar scalar) {
          variables.add(new Var(place.path(), scalar.domain().law()));
        } else if (place.content() instanceof Reference reference) {
          references.add(reference);
        } else if (place.content() instanceof Part inner) {
          parts.add(inner);
        }
      }
    }
    for (Reference reference : references) {
      if (chosen.choiceOf(reference) == null) {
        return new Unchosen(chosen.options(reference), List.of());
      }
    }
    return new Unchosen(List.of(), variables);
  }
}
