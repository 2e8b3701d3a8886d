package io.github.junitreliability.explore.structures;

import io.github.junitreliability.input.StructureDomain;
import io.github.junitreliability.input.Value;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.vm.heap.Obj;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the parts that a path has chosen into one concrete structure. */
final class Drawing {
  private final Function<Reference, @Nullable Part> targets;
  private final Valuation point;
  private final List<Part> objects = new ArrayList<>();
  private final Map<Obj, Integer> positions = new IdentityHashMap<>();

  Drawing(Function<Reference, @Nullable Part> targets, Valuation point) {
    this.targets = targets;
    this.point = point;
  }

  Value.Graph graph(@Nullable Part root) {
    reference(root);
    List<Value.Instance> instances = new ArrayList<>();
    for (int next = 0; next < objects.size(); next++) {
      Part part = objects.get(next);
      Map<Field, Value> fields = new LinkedHashMap<>();
      for (Part.Place place : part.slots()) {
        fields.put(Objects.requireNonNull(place.field()), value(place));
      }
      instances.add(new Value.Instance(part.object().type.host, fields));
    }
    return new Value.Graph(instances);
  }

  private Value value(Part.Place place) {
    if (place.slot() instanceof StructureDomain.Slot.Scalar scalar) {
      return scalar.valueAt(place.path(), point);
    }
    if (place.content() instanceof Reference open) {
      return reference(targets.apply(open));
    }
    Part inner = (Part) Objects.requireNonNull(place.content());
    return place.slot() instanceof StructureDomain.Slot.Array array
        ? new Value.Sequence(array.type(), inner.slots().stream().map(this::value).toList())
        : reference(inner);
  }

  private Value reference(@Nullable Part part) {
    if (part == null) {
      return new Value.Null();
    }
    if (positions.putIfAbsent(part.object(), objects.size()) == null) {
      objects.add(part);
    }
    return new Value.Reference(Objects.requireNonNull(positions.get(part.object())));
  }
}
