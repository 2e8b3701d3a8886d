package io.github.junitreliability.explore.structures;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.Parameter;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.input.type.Value;
import io.github.junitreliability.vm.Lazy;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one path has chosen of its structures: an immutable list of choices, the latest first. */
public abstract sealed class StructureChoices permits CountedCompletions, CandidateStructures {
  final List<Structure> structures;
  final @Nullable StructureChoices earlier;
  final @Nullable LazyReference reference;

  /** None for null, or else the nodes that the reference can still be. */
  final List<StructurePart> targets;

  StructureChoices(List<Structure> structures) {
    this.structures = structures;
    this.earlier = null;
    this.reference = null;
    this.targets = List.of();
  }

  StructureChoices(StructureChoices earlier, LazyReference reference, List<StructurePart> targets) {
    this.structures = earlier.structures;
    this.earlier = earlier;
    this.reference = reference;
    this.targets = targets;
  }

  /** Nothing of a test's structures; in a replay they have no choices. */
  public static StructureChoices nothing(List<Parameter> parameters, @Nullable Input replayed) {
    List<Structure> structures = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      if (parameters.get(i).type() instanceof OpaqueType.Linked shape) {
        Value.Graph pinned = replayed == null ? null : replayed.structures().get(i);
        structures.add(new Structure(i, parameters.get(i).name(), shape.domain(), pinned));
      }
    }
    return new CountedCompletions(structures);
  }

  /** The structures of some disjoint choices together, as if nothing had been read of them. */
  public static StructureChoices anyOf(List<StructureChoices> members) {
    return members.size() == 1 ? members.get(0) : new CandidateStructures(members);
  }

  /** The value of a structure parameter. */
  public Lazy root(int parameter) {
    return structure(parameter).root;
  }

  Structure structure(int parameter) {
    for (Structure structure : structures) {
      if (structure.parameter == parameter) {
        return structure;
      }
    }
    throw new IllegalArgumentException("parameter " + parameter + " is no structure");
  }

  /** Whether the test has no structures. */
  public boolean isEmpty() {
    return structures.isEmpty();
  }

  /** The number of structures that agree with these choices. */
  abstract BigInteger count();

  /** Their part of all structures. */
  public BigFraction share() {
    BigInteger all = BigInteger.ONE;
    for (Structure structure : structures) {
      all = all.multiply(structure.completions.start.count);
    }
    return new BigFraction(count(), all);
  }

  /** An estimate of the share's logarithm. */
  public abstract double logShare();

  /** The next choice about a reference that is unread, or that can be several nodes. */
  abstract List<StructureChoices> options(LazyReference wanted);

  /** Some of these structures, among which any may stand for all. */
  abstract CountedCompletions example();

  /** What a reference can be: no node if it is null. Null if it has not been read. */
  @Nullable List<StructurePart> targetsOf(LazyReference wanted) {
    for (StructureChoices each = this; each != null; each = each.earlier) {
      if (each.reference == wanted) {
        return each.targets;
      }
    }
    return wanted.fixed();
  }

  /** How many nodes the references that have been read lead to. */
  public int nodesRead() {
    Set<StructurePart> nodes = new HashSet<>();
    for (StructureChoices each = this; each != null; each = each.earlier) {
      nodes.addAll(each.targets);
    }
    return nodes.size();
  }

  /** The references that have been read, the latest first. */
  Set<LazyReference> references() {
    Set<LazyReference> read = new LinkedHashSet<>();
    for (StructureChoices each = this; each.earlier != null; each = each.earlier) {
      read.add(Objects.requireNonNull(each.reference));
    }
    return read;
  }
}
