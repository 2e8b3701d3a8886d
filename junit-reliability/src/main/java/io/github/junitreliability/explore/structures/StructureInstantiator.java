package io.github.junitreliability.explore.structures;

import io.github.junitreliability.input.type.StructureDomain;
import io.github.junitreliability.input.type.Value;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.vm.heap.Obj;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Turns the parts that a path has chosen into one concrete structure. */
public final class StructureInstantiator {
  private StructureChoices chosen;
  private final Valuation point;
  private final List<StructurePart> objects = new ArrayList<>();
  private final Map<Obj, Integer> positions = new IdentityHashMap<>();

  private StructureInstantiator(StructureChoices chosen, Valuation point) {
    this.chosen = chosen;
    this.point = point;
  }

  /**
   * One whole structure for each parameter that agrees with the choices; what is unread is as
   * little as can be.
   */
  public static Map<Integer, Value.Graph> of(StructureChoices chosen, Valuation point) {
    Map<Integer, Value.Graph> graphs = new HashMap<>();
    for (Structure structure : chosen.structures) {
      graphs.put(
          structure.parameter,
          new StructureInstantiator(chosen.example(), point).graph(structure.root));
    }
    return graphs;
  }

  private Value.Graph graph(LazyReference root) {
    follow(root);
    List<Value.Instance> instances = new ArrayList<>();
    for (int next = 0; next < objects.size(); next++) {
      StructurePart part = objects.get(next);
      Map<Field, Value> fields = new LinkedHashMap<>();
      for (StructurePart.Place place : part.slots) {
        fields.put(Objects.requireNonNull(place.field()), value(place));
      }
      instances.add(new Value.Instance(part.object.type.host, fields));
    }
    return new Value.Graph(instances);
  }

  private Value value(StructurePart.Place place) {
    if (place.slot() instanceof StructureDomain.Slot.Scalar scalar) {
      return scalar.valueAt(place.path(), point);
    }
    if (place.slot() instanceof StructureDomain.Slot.Outer) {
      return new Value.Outer();
    }
    return place.content() instanceof LazyReference open
        ? follow(open)
        : value((StructurePart) Objects.requireNonNull(place.content()));
  }

  private Value value(StructurePart part) {
    return part.slot instanceof StructureDomain.Slot.Array array
        ? new Value.Sequence(array.type(), part.slots.stream().map(this::value).toList())
        : reference(part);
  }

  private Value follow(LazyReference open) {
    List<StructurePart> targets = chosen.targetsOf(open);
    if (targets == null) {
      chosen = chosen.options(open).get(0);
      return follow(open);
    }
    return targets.isEmpty() ? new Value.Null() : value(targets.get(0));
  }

  private Value reference(StructurePart part) {
    if (positions.putIfAbsent(part.object, objects.size()) == null) {
      objects.add(part);
    }
    return new Value.Reference(Objects.requireNonNull(positions.get(part.object)));
  }
}
