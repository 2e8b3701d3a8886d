package io.github.junitreliability.explore.structures;

import io.github.junitreliability.input.type.StructureDomain;
import io.github.junitreliability.input.type.Value;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.vm.Alias;
import io.github.junitreliability.vm.Lazy;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.heap.Obj;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A parameter, a link, or an array of several lengths, which is chosen when it is first read. */
final class LazyReference implements Lazy {
  private static final AtomicLong SERIALS = new AtomicLong();

  final Structure structure;
  final String path;
  final int kind;
  final StructureDomain.Slot slot;

  /** In a replay, what it is. */
  private final @Nullable Value pinned;

  /** Fields of the same name in sibling classes share a path, but not this. */
  private final long serial = SERIALS.incrementAndGet();

  private final Alias alias = new Shared();
  private volatile @Nullable List<StructurePart> fresh;

  LazyReference(
      Structure structure, StructureDomain.Slot slot, String path, @Nullable Value pinned) {
    this.structure = structure;
    this.slot = slot;
    this.kind = structure.completions.kindOf(slot);
    this.path = path;
    this.pinned = pinned;
  }

  /** What it is on every path, in a replay or as a holder; null if it is to be chosen. */
  @Nullable List<StructurePart> fixed() {
    if (structure.pinned != null) {
      return pinned instanceof Value.Reference at ? structure.pinnedPart(at).alone : List.of();
    }
    return kind >= 0 ? null : fresh();
  }

  /** The new object that it can be, for each of its classes or lengths. */
  List<StructurePart> fresh() {
    List<StructurePart> known = fresh;
    return known != null ? known : makeFresh();
  }

  private synchronized List<StructurePart> makeFresh() {
    List<StructurePart> made = fresh;
    if (made == null) {
      made = new ArrayList<>();
      for (StructureDomain.Slot object : Completions.newObjects(slot)) {
        made.add(StructurePart.of(structure, object, path, null));
      }
      fresh = made;
    }
    return made;
  }

  @Override
  public @Nullable Obj resolve(Machine machine, Obj holder, int index) {
    List<StructurePart> targets = targets(machine);
    return targets.isEmpty() ? null : single(machine, targets);
  }

  @Override
  public @Nullable Object peek(Machine machine, Obj holder, int index) {
    List<StructurePart> targets = targets(machine);
    return targets.isEmpty() ? null : targets.size() > 1 ? alias : single(machine, targets);
  }

  /**
   * The one thing that it is on a path. It forks as need be, but that is no decision of the test.
   */
  @Nullable StructurePart settle(StructurePath inputs) {
    List<StructurePart> targets = inputs.structures().targetsOf(this);
    while (targets == null || targets.size() > 1) {
      targets = take(inputs, inputs.structures().options(this), false);
    }
    return targets.isEmpty() ? null : targets.get(0);
  }

  /** What it can be on a machine's path; forks if it is read for the first time. */
  private List<StructurePart> targets(Machine machine) {
    StructurePath inputs = (StructurePath) machine.context;
    List<StructurePart> targets = inputs.structures().targetsOf(this);
    if (targets != null) {
      return targets;
    }
    List<StructureChoices> options = inputs.structures().options(this);
    return take(inputs, options, options.size() > 1);
  }

  /** Which of several nodes it is belongs to the decision that it is one of them. */
  private Obj single(Machine machine, List<StructurePart> targets) {
    StructurePart target =
        targets.size() == 1
            ? targets.get(0)
            : Objects.requireNonNull(settle((StructurePath) machine.context));
    initialiseClasses(machine, target);
    return target.object;
  }

  /** Goes on with the first option, and leaves a twin for each other. */
  private List<StructurePart> take(
      StructurePath inputs, List<StructureChoices> options, boolean decision) {
    inputs.choose(options, decision);
    return Objects.requireNonNull(options.get(0).targetsOf(this));
  }

  private static void initialiseClasses(Machine machine, StructurePart part) {
    machine.initialise(part.object.type);
    for (int i = 0; i < part.slots.size(); i++) {
      if (part.slots.get(i).content() instanceof StructurePart inner) {
        initialiseClasses(machine, inner);
      }
    }
  }

  @Override
  public void addTo(Hasher hasher) {
    hasher.add(serial);
  }

  /** This reference, while it is known only to be one of some earlier nodes. */
  private final class Shared extends Alias {
    @Override
    public boolean passes(Machine machine, Predicate<Obj> test) {
      List<StructurePart> targets = targets(machine);
      int passing = 0;
      for (int i = 0; i < targets.size(); i++) {
        passing += test.test(targets.get(i).object) ? 1 : 0;
      }
      if (passing > 0 && passing < targets.size()) {
        StructurePath inputs = (StructurePath) machine.context;
        List<StructureChoices> halves =
            ((CountedCompletions) inputs.structures()).divide(LazyReference.this, test);
        take(inputs, halves, false);
      }
      return passing > 0;
    }

    @Override
    public Obj resolve(Machine machine) {
      return single(machine, targets(machine));
    }

    @Override
    public void addTo(Hasher hasher) {
      LazyReference.this.addTo(hasher);
    }
  }
}
