package io.github.junitreliability.explore.structures;

import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.Parameter;
import io.github.junitreliability.input.Shape;
import io.github.junitreliability.input.Value;
import io.github.junitreliability.vm.heap.Lazy;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** What one path has chosen of its structures: an immutable list of choices, the latest first. */
public abstract sealed class Chosen permits Grown, Sifted {
  final List<Structure> structures;
  final @Nullable Chosen earlier;
  final @Nullable Reference reference;

  /** None for null, or else the nodes that the reference can still be. */
  final List<Part> targets;

  Chosen(List<Structure> structures) {
    this.structures = structures;
    this.earlier = null;
    this.reference = null;
    this.targets = List.of();
  }

  Chosen(Chosen earlier, Reference reference, List<Part> targets) {
    this.structures = earlier.structures;
    this.earlier = earlier;
    this.reference = reference;
    this.targets = targets;
  }

  /** Nothing of a test's structures; in a replay they have no choices. */
  public static Chosen nothing(List<Parameter> parameters, @Nullable Input replayed) {
    List<Structure> structures = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      if (parameters.get(i).shape() instanceof Shape.Structure shape) {
        Value.Graph pinned = replayed == null ? null : (Value.Graph) replayed.values().get(i);
        structures.add(new Structure(i, parameters.get(i).name(), shape.domain(), pinned));
      }
    }
    return new Grown(structures);
  }

  /** The structures of some disjoint choices together, as if nothing had been read of them. */
  public static Chosen anyOf(List<Chosen> members) {
    return members.size() == 1 ? members.get(0) : new Sifted(members);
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
  abstract List<Chosen> options(Reference wanted);

  /** Some of these structures, among which any may stand for all. */
  abstract Grown example();

  /** What a reference can be: no node if it is null. Null if it has not been read. */
  @Nullable List<Part> targetsOf(Reference wanted) {
    for (Chosen each = this; each != null; each = each.earlier) {
      if (each.reference == wanted) {
        return each.targets;
      }
    }
    return wanted.fixed();
  }

  /** The references that have been read, the latest first. */
  Set<Reference> references() {
    Set<Reference> read = new LinkedHashSet<>();
    for (Chosen each = this; each.earlier != null; each = each.earlier) {
      read.add(Objects.requireNonNull(each.reference));
    }
    return read;
  }
}
