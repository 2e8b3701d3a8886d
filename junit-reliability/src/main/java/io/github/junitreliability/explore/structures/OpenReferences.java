package io.github.junitreliability.explore.structures;

import io.github.junitreliability.input.type.StructureDomain;
import io.github.junitreliability.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * What a path has left open of its structures. A real run needs them whole.
 *
 * @param options the ways to choose one more reference; none if all are chosen
 * @param variables those of the scalars, once all references are chosen
 */
public record OpenReferences(List<StructureChoices> options, List<Var> variables) {
  /** Walks the chosen parts up to the first open reference. */
  public static OpenReferences of(StructureChoices chosen) {
    Deque<Object> open = new ArrayDeque<>();
    chosen.structures.forEach(structure -> open.add(structure.root));
    Set<StructurePart> seen = new HashSet<>();
    List<Var> variables = new ArrayList<>();
    while (!open.isEmpty()) {
      Object next = open.remove();
      if (next instanceof LazyReference reference) {
        List<StructurePart> targets = chosen.targetsOf(reference);
        if (targets == null || targets.size() > 1) {
          return new OpenReferences(chosen.options(reference), List.of());
        }
        open.addAll(targets);
      } else if (next instanceof StructurePart part && seen.add(part)) {
        for (StructurePart.Place place : part.slots) {
          if (place.slot() instanceof StructureDomain.Slot.Scalar) {
            variables.add(place.variable());
          } else {
            open.add(Objects.requireNonNull(place.content()));
          }
        }
      }
    }
    return new OpenReferences(List.of(), variables);
  }
}
