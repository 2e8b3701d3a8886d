package io.github.junitreliability.explore.structures;

import io.github.junitreliability.count.Logarithm;
import io.github.junitreliability.input.StructureDomain;
import io.github.junitreliability.vm.heap.Obj;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** All the structures that complete some choices. They are counted, not listed. */
final class Grown extends Chosen {
  /** Where the structure of the latest choice stands; null before any. */
  private final Completions.@Nullable Stage stage;

  /** That structure's nodes, in the order in which they were chosen. */
  private final List<Part> nodes;

  /** The number of ways to narrow each reference to one node. */
  private final BigInteger ways;

  Grown(List<Structure> structures) {
    super(structures);
    this.stage = null;
    this.nodes = List.of();
    this.ways = BigInteger.ONE;
  }

  private Grown(
      Grown earlier,
      Reference reference,
      List<Part> targets,
      Completions.Stage stage,
      List<Part> nodes,
      BigInteger ways) {
    super(earlier, reference, targets);
    this.stage = stage;
    this.nodes = nodes;
    this.ways = ways;
  }

  /** The latest choice in a structure, or else the start of the list. */
  private Grown latest(Structure structure) {
    Grown each = this;
    while (each.earlier instanceof Grown before
        && Objects.requireNonNull(each.reference).structure != structure) {
      each = before;
    }
    return each;
  }

  private Completions.Stage stageOf(Structure structure) {
    return Objects.requireNonNullElse(latest(structure).stage, structure.completions.start);
  }

  @Override
  BigInteger count() {
    BigInteger count = ways;
    for (int i = 0; i < structures.size(); i++) {
      count = product(count, stageOf(structures.get(i)).count);
    }
    return count;
  }

  @Override
  public BigFraction share() {
    if (structures.size() > 1 || !ways.equals(BigInteger.ONE)) {
      return super.share();
    }
    return stage == null ? BigFraction.ONE : stage.share;
  }

  @Override
  public double logShare() {
    double log = Logarithm.of(ways);
    for (int i = 0; i < structures.size(); i++) {
      log += stageOf(structures.get(i)).logShare;
    }
    return log;
  }

  @Override
  Grown example() {
    return this;
  }

  /** An unread reference is null, one of the earlier nodes, or something new. */
  @Override
  List<Chosen> options(Reference wanted) {
    List<Chosen> options = new ArrayList<>(3);
    List<Part> several = targetsOf(wanted);
    if (several != null) {
      for (Part each : several) {
        options.add(narrowed(wanted, several, each.alone));
      }
      return options;
    }
    List<Part> before = latest(wanted.structure).nodes;
    List<Completions.Stage> stages = stageOf(wanted.structure).next(wanted.kind);
    Completions.Stage closed = stages.get(0);
    if (closed.count.signum() > 0) {
      if (Completions.isNullable(wanted.slot)) {
        options.add(new Grown(this, wanted, List.of(), closed, before, ways));
      }
      List<Part> shared = wanted.structure.completions.fitting(before, wanted.kind);
      if (!shared.isEmpty()) {
        options.add(new Grown(this, wanted, shared, closed, before, waysTimes(shared)));
      }
    }
    for (int i = 1; i < stages.size(); i++) {
      if (stages.get(i).count.signum() > 0) {
        Part made = wanted.fresh().get(i - 1);
        List<Part> after =
            wanted.slot instanceof StructureDomain.Slot.Link ? with(before, made) : before;
        options.add(new Grown(this, wanted, made.alone, stages.get(i), after, ways));
      }
    }
    return options;
  }

  private static List<Part> with(List<Part> nodes, Part node) {
    Part[] more = nodes.toArray(new Part[nodes.size() + 1]);
    more[nodes.size()] = node;
    return Arrays.asList(more);
  }

  /** Divides the nodes that a reference can be: first those that pass a test, then the others. */
  List<Chosen> divide(Reference wanted, Predicate<Obj> test) {
    List<Part> several = Objects.requireNonNull(targetsOf(wanted));
    List<Part> passing = new ArrayList<>();
    List<Part> failing = new ArrayList<>();
    for (Part each : several) {
      (test.test(each.object) ? passing : failing).add(each);
    }
    return List.of(narrowed(wanted, several, passing), narrowed(wanted, several, failing));
  }

  private Grown narrowed(Reference wanted, List<Part> from, List<Part> to) {
    BigInteger fewer = waysTimes(to).divide(BigInteger.valueOf(from.size()));
    Structure structure = wanted.structure;
    return new Grown(this, wanted, to, stageOf(structure), latest(structure).nodes, fewer);
  }

  private BigInteger waysTimes(List<Part> choices) {
    return product(ways, BigInteger.valueOf(choices.size()));
  }

  private static BigInteger product(BigInteger mostlyOne, BigInteger other) {
    return mostlyOne.equals(BigInteger.ONE) ? other : mostlyOne.multiply(other);
  }

  /** Paths that have made the same choices apart may merge. */
  @Override
  public boolean equals(@Nullable Object other) {
    Chosen mine = this;
    Chosen theirs = other instanceof Grown grown ? grown : null;
    while (mine != theirs) {
      if (mine == null
          || theirs == null
          || mine.reference != theirs.reference
          || !mine.targets.equals(theirs.targets)) {
        return false;
      }
      mine = mine.earlier;
      theirs = theirs.earlier;
    }
    return true;
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (Chosen each = this; each != null; each = each.earlier) {
      hash = 31 * hash + (each.targets.isEmpty() ? 1 : each.targets.get(0).path.hashCode());
    }
    return hash;
  }
}
