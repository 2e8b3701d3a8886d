package io.github.junitreliability.explore.structures;

import io.github.junitreliability.input.StructureDomain;
import io.github.junitreliability.input.Value;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One structure parameter. Its nodes are made once, for all the paths that choose them. */
final class Structure {
  final int parameter;
  final StructureDomain domain;
  final Completions completions;
  final Reference root;

  /** In a replay, the one structure that it is. */
  final Value.@Nullable Graph pinned;

  private final Map<Value.Reference, Part> pinnedParts = new HashMap<>();

  Structure(int parameter, String name, StructureDomain domain, Value.@Nullable Graph pinned) {
    this.parameter = parameter;
    this.domain = domain;
    this.completions = new Completions(domain);
    this.pinned = pinned;
    boolean hasRoot = pinned != null && !pinned.objects().isEmpty();
    this.root = new Reference(this, domain.root(), name, hasRoot ? new Value.Reference(0) : null);
  }

  /** An object of the replayed structure. */
  synchronized Part pinnedPart(Value.Reference at) {
    Part part = pinnedParts.get(at);
    if (part == null) {
      Class<?> type = Objects.requireNonNull(pinned).objects().get(at.target()).type();
      part = Part.of(this, new StructureDomain.Slot.Holder(type), root.path + at.target(), at);
      pinnedParts.put(at, part);
    }
    return part;
  }
}
