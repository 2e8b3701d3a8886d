package io.github.junitreliability.explore.structures;

import io.github.junitreliability.input.type.StructureDomain;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Says what a path has chosen of its structures, in the user's names. */
public final class StructureConditions {
  private static final int MOST_SAID = 10;

  private StructureConditions() {}

  /** The choices that end a walk, as in {@code list.next == null}; the others follow from these. */
  public static List<String> of(StructureChoices chosen) {
    Set<LazyReference> read = chosen.references();
    Deque<String> said = new ArrayDeque<>();
    for (LazyReference reference : read) {
      List<StructurePart> targets = Objects.requireNonNull(chosen.targetsOf(reference));
      String path = reference.path;
      if (targets.isEmpty()) {
        said.push(path + " == null");
      } else if (targets.size() > 1) {
        said.push(path + " is one of " + targets.size() + " earlier nodes");
      } else if (targets.get(0).slot instanceof StructureDomain.Slot.Array array) {
        said.push(path + ".length == " + array.length());
      } else if (!targets.get(0).path.equals(path)) {
        said.push(path + " == " + targets.get(0).path);
      } else if (read.stream().noneMatch(longer -> longer.path.startsWith(path + "."))) {
        said.push(path + " is a further node");
      }
    }
    return said.size() > MOST_SAID
        ? Stream.concat(said.stream().limit(MOST_SAID), Stream.of("…")).toList()
        : List.copyOf(said);
  }
}
