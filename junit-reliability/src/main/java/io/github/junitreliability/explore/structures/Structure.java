package io.github.junitreliability.explore.structures;

import io.github.junitreliability.input.type.StructureDomain;
import io.github.junitreliability.input.type.Value;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One structure parameter. Its nodes are made once, for all the paths that choose them. */
final class Structure {
  final int parameter;
  final StructureDomain domain;
  final Completions completions;
  final LazyReference root;

  /** In a replay, the one structure that it is. */
  final Value.@Nullable Graph pinned;

  private final Map<Value.Reference, StructurePart> pinnedParts = new HashMap<>();

  Structure(int parameter, String name, StructureDomain domain, Value.@Nullable Graph pinned) {
    this.parameter = parameter;
    this.domain = domain;
    this.completions = new Completions(domain);
    this.pinned = pinned;
    boolean hasRoot = pinned != null && !pinned.objects().isEmpty();
    this.root =
        new LazyReference(this, domain.root(), name, hasRoot ? new Value.Reference(0) : null);
  }

  /** An object of the replayed structure. */
  synchronized StructurePart pinnedPart(Value.Reference at) {
    StructurePart part = pinnedParts.get(at);
    if (part == null) {
      Class<?> type = Objects.requireNonNull(pinned).objects().get(at.target()).type();
      part =
          StructurePart.of(
              this, new StructureDomain.Slot.Holder(type), root.path + at.target(), at);
      pinnedParts.put(at, part);
    }
    return part;
  }
}
