package io.github.junitreliability.explore.structures;

import io.github.junitreliability.explore.Branch;
import io.github.junitreliability.input.StructureDomain;
import io.github.junitreliability.input.Value;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.heap.Lazy;
import io.github.junitreliability.vm.heap.Obj;
import org.jspecify.annotations.Nullable;

/**
 * A reference of a structure, which is chosen when it is first read.
 *
 * @param link what it can be; null for the parameter itself
 * @param pinned in a replay, what it is
 */
record Reference(
    int parameter, StructureDomain.Slot.@Nullable Link link, String path, @Nullable Value pinned)
    implements Lazy {
  @Override
  public @Nullable Object resolve(Machine machine, Obj holder, int slot) {
    Branch branch = (Branch) machine.oracle;
    Part target = branch.trail.structures().follow(branch, this);
    if (target == null) {
      return null;
    }
    initialiseClasses(machine, target);
    return target.object();
  }

  private static void initialiseClasses(Machine machine, Part part) {
    machine.initialise(part.object().type);
    for (Part.Place place : part.slots()) {
      if (place.content() instanceof Part inner) {
        initialiseClasses(machine, inner);
      }
    }
  }

  @Override
  public String toString() {
    return parameter + path;
  }
}
