package io.github.junitreliability.explore.structures;

import io.github.junitreliability.input.scenario.Predicate;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Lazy;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.exec.Boxes;
import io.github.junitreliability.vm.heap.Obj;
import java.util.Objects;

/** The answer to a scenario's look at a place in a structure, as a {@code Long}. */
public record FieldPathValue(Predicate.Look look) implements Lazy {
  @Override
  public Obj resolve(Machine machine, Obj holder, int slot) {
    return Boxes.permanent(VmClass.of(Long.class), answer((StructurePath) machine.context));
  }

  private Term answer(StructurePath inputs) {
    LazyReference root = inputs.structures().structure(look.parameter()).root;
    StructurePart.Place place = new StructurePart.Place(null, root.slot, root.path, root);
    for (String step : look.steps()) {
      StructurePart owner = place.settle(inputs);
      place = owner == null ? null : owner.placeAt(step);
      if (place == null) {
        return Term.of(look.result().lo());
      }
    }
    return switch (look.question()) {
      case EXISTS -> Term.ONE;
      case IS_NULL -> place.settle(inputs) == null ? Term.ONE : Term.ZERO;
      case VALUE -> place.variable().term();
      case LENGTH -> Term.of(Objects.requireNonNull(place.settle(inputs)).slots.size());
    };
  }

  @Override
  public void addTo(Hasher hasher) {
    hasher.add(look.result().digest());
  }
}
