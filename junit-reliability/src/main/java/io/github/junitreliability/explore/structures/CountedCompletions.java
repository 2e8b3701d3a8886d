package io.github.junitreliability.explore.structures;

import io.github.junitreliability.count.core.Logarithm;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.type.StructureDomain;
import io.github.junitreliability.vm.heap.Obj;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** All the structures that complete some choices. They are counted, not listed. */
final class CountedCompletions extends StructureChoices {
  /** Where the structure of the latest choice stands; null before any. */
  private final Completions.@Nullable Stage stage;

  /** That structure's nodes, in the order in which they were chosen. */
  private final List<StructurePart> nodes;

  /** The number of ways to narrow each reference to one node. */
  private final BigInteger ways;

  CountedCompletions(List<Structure> structures) {
    super(structures);
    this.stage = null;
    this.nodes = List.of();
    this.ways = BigInteger.ONE;
  }

  private CountedCompletions(
      CountedCompletions earlier,
      LazyReference reference,
      List<StructurePart> targets,
      Completions.Stage stage,
      List<StructurePart> nodes,
      BigInteger ways) {
    super(earlier, reference, targets);
    this.stage = stage;
    this.nodes = nodes;
    this.ways = ways;
  }

  /** The latest choice in a structure, or else the start of the list. */
  private CountedCompletions latest(Structure structure) {
    CountedCompletions each = this;
    while (each.earlier instanceof CountedCompletions before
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
  CountedCompletions example() {
    return this;
  }

  /** An unread reference is null, one of the earlier nodes, or something new. */
  @Override
  List<StructureChoices> options(LazyReference wanted) {
    List<StructureChoices> options = new ArrayList<>(3);
    List<StructurePart> several = targetsOf(wanted);
    if (several != null) {
      for (StructurePart each : several) {
        options.add(narrowed(wanted, several, each.alone));
      }
      return options;
    }
    List<StructurePart> before = latest(wanted.structure).nodes;
    List<Completions.Stage> stages = stageOf(wanted.structure).next(wanted.kind);
    Completions.Stage closed = stages.get(0);
    if (closed.count.signum() > 0) {
      if (Completions.isNullable(wanted.slot)) {
        options.add(new CountedCompletions(this, wanted, List.of(), closed, before, ways));
      }
      List<StructurePart> shared = wanted.structure.completions.fitting(before, wanted.kind);
      if (!shared.isEmpty()) {
        options.add(
            new CountedCompletions(this, wanted, shared, closed, before, waysTimes(shared)));
      }
    }
    for (int i = 1; i < stages.size(); i++) {
      if (stages.get(i).count.signum() > 0) {
        StructurePart made = wanted.fresh().get(i - 1);
        List<StructurePart> after =
            wanted.slot instanceof StructureDomain.Slot.Link ? with(before, made) : before;
        options.add(new CountedCompletions(this, wanted, made.alone, stages.get(i), after, ways));
      }
    }
    return options;
  }

  private static List<StructurePart> with(List<StructurePart> nodes, StructurePart node) {
    StructurePart[] more = nodes.toArray(new StructurePart[nodes.size() + 1]);
    more[nodes.size()] = node;
    return Arrays.asList(more);
  }

  /** Divides the nodes that a reference can be: first those that pass a test, then the others. */
  List<StructureChoices> divide(LazyReference wanted, Predicate<Obj> test) {
    List<StructurePart> several = Objects.requireNonNull(targetsOf(wanted));
    List<StructurePart> passing = new ArrayList<>();
    List<StructurePart> failing = new ArrayList<>();
    for (StructurePart each : several) {
      (test.test(each.object) ? passing : failing).add(each);
    }
    return List.of(narrowed(wanted, several, passing), narrowed(wanted, several, failing));
  }

  private CountedCompletions narrowed(
      LazyReference wanted, List<StructurePart> from, List<StructurePart> to) {
    BigInteger fewer = waysTimes(to).divide(BigInteger.valueOf(from.size()));
    Structure structure = wanted.structure;
    return new CountedCompletions(
        this, wanted, to, stageOf(structure), latest(structure).nodes, fewer);
  }

  private BigInteger waysTimes(List<StructurePart> choices) {
    return product(ways, BigInteger.valueOf(choices.size()));
  }

  private static BigInteger product(BigInteger mostlyOne, BigInteger other) {
    return mostlyOne.equals(BigInteger.ONE) ? other : mostlyOne.multiply(other);
  }

  /** Paths that have made the same choices apart may merge. */
  @Override
  public boolean equals(@Nullable Object other) {
    StructureChoices mine = this;
    StructureChoices theirs = other instanceof CountedCompletions grown ? grown : null;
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
    for (StructureChoices each = this; each != null; each = each.earlier) {
      hash = 31 * hash + (each.targets.isEmpty() ? 1 : each.targets.get(0).path.hashCode());
    }
    return hash;
  }
}
