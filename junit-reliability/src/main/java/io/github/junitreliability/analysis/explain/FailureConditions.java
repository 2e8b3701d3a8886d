package io.github.junitreliability.analysis.explain;

import io.github.junitreliability.analysis.tally.FailureTally;
import io.github.junitreliability.analysis.tally.Hull;
import io.github.junitreliability.analysis.tally.MassSum;
import io.github.junitreliability.analysis.tally.PathIndex;
import io.github.junitreliability.analysis.tally.Tally;
import io.github.junitreliability.analysis.task.Alarm;
import io.github.junitreliability.analysis.task.Deadlines;
import io.github.junitreliability.count.Bounds;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Draws;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Origin;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.result.Condition;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Says in the user's terms when one kind of failure happens. */
final class FailureConditions {
  private static final int MOST_PATHS = 300;
  private static final int LITTLE = 5;
  private static final int LONGEST_TEXT = 160;
  private static final int MOST_BOUNDED = 4;

  /** What making the conditions of one group easier to read may cost. */
  private static final double MOST_SECONDS = 0.2;

  private final InputSpace inputs;
  private final Tally tally;
  private final PathIndex index;
  private final long deadline;
  private final Map<String, MassSum> byText = new LinkedHashMap<>();
  private final List<Part> unreadable = new ArrayList<>();

  /** Some failing inputs, before rejected ones are divided out of their mass. */
  private record Part(List<Cond> conditions, BigFraction mass) {}

  FailureConditions(InputSpace inputs, Tally tally, PathIndex index, long latest) {
    this.inputs = inputs;
    this.tally = tally;
    this.index = index;
    this.deadline = Deadlines.within(MOST_SECONDS, latest);
  }

  /** The heaviest conditions of some alike tallies. Regions that read alike are listed once. */
  List<Condition> of(Collection<FailureTally> sources) {
    List<FailureTally.Witness> witnesses =
        sources.stream().flatMap(it -> it.readable().stream()).toList();

    List<LabelledPath> paths = simplePaths(sources, witnesses);
    List<Part> general =
        paths.size() > MOST_PATHS ? List.of() : Alarm.by(deadline, () -> generalised(paths));
    if (general.isEmpty()) {
      witnesses.forEach(this::enter);
    } else {
      general.forEach(part -> enter(inputs.describe(part.conditions), part));
    }
    if (!unreadable.isEmpty()) {
      Alarm.by(deadline, this::enterUnreadable);
    }
    Hull swept = new Hull();
    MassSum sweptMass = new MassSum();
    MassSum exploredMass = new MassSum();
    for (FailureTally source : sources) {
      Hull hull = source.hull();
      (hull == null ? exploredMass : sweptMass).add(source.ledger().total());
      if (hull != null) {
        swept.include(hull);
      }
    }
    if (!paths.isEmpty() && isLittleOf(exploredMass.value())) {
      Hull all = Hulls.stated(paths.stream().map(path -> path.region().conditions()).toList());
      replaceBy(all, exploredMass.value());
    }
    // An enumeration has seen the same inputs as the paths, and may have seen many more.
    if (isLittleOf(sweptMass.value())) {
      replaceBy(swept, sweptMass.value());
    }
    return tally.totals().heaviestFirst(byText);
  }

  /** Whether the conditions so far leave most of some mass undescribed. */
  private boolean isLittleOf(BigFraction mass) {
    MassSum described = new MassSum();
    byText.values().forEach(sum -> described.add(sum.value()));
    return described.value().multiply(LITTLE).compareTo(mass) < 0;
  }

  private void replaceBy(Hull hull, BigFraction mass) {
    String text = describe(hull, hull.varying(), mass);
    if (!text.isEmpty()) {
      byText.clear();
      MassSum.add(byText, text, mass);
    }
  }

  private void enter(FailureTally.Witness witness) {
    List<Cond> conditions = witness.conditions();
    if (!(witness instanceof FailureTally.Explored explored)) {
      enter(
          conditions.isEmpty() ? "" : inputs.describe(conditions),
          new Part(conditions, witness.mass()));
    } else if (!explored.isIntricate()) {
      Origin origin = explored.path().origin();
      String text = origin.describe(inputs, conditions);
      if (origin.isPlain()) {
        enter(text, new Part(conditions, witness.mass()));
      } else if (!text.isEmpty()) {
        MassSum.add(byText, text, witness.mass());
      }
    }
  }

  private void enter(String text, Part part) {
    if (part.conditions.isEmpty() || text.isEmpty() || speaksOfSteps(part)) {
      return;
    }
    if (text.length() > LONGEST_TEXT && inputs.predicates().isEmpty()) {
      unreadable.add(part);
    } else {
      MassSum.add(byText, text, part.mass);
    }
  }

  /** The draws of a usage model are numbers of arcs, and the example shows them as stimuli. */
  private boolean speaksOfSteps(Part part) {
    return inputs.parameters().stream().anyMatch(it -> it.type() instanceof OpaqueType.Stimuli)
        && Cond.all(part.conditions).variables().stream().anyMatch(it -> Draws.isDraw(it.name()));
  }

  /** None unless all the explorer's paths are at hand, and are simple enough. */
  private List<LabelledPath> simplePaths(
      Collection<FailureTally> sources, List<FailureTally.Witness> witnesses) {
    if (witnesses.isEmpty()
        || !index.isComplete()
        || !inputs.predicates().isEmpty()
        || !witnesses.stream()
            .allMatch(it -> it instanceof FailureTally.Explored path && !path.isIntricate())) {
      return List.of();
    }
    FailureTally.Key key = sources.iterator().next().key();
    List<LabelledPath> alike = new ArrayList<>(index.paths());
    alike.removeIf(
        path ->
            !(path.outcome() instanceof Outcome.Failure failure
                && key.isAlike(FailureTally.keyOf(failure, key.source()))));
    return alike.stream().allMatch(path -> path.weight().equals(BigFraction.ONE))
        ? alike
        : List.of();
  }

  private List<Part> generalised(List<LabelledPath> paths) {
    List<LabelledPath> alike = new ArrayList<>(paths);
    alike.sort(Comparator.comparingDouble(path -> -tally.measure().logMass(path.region())));
    List<Part> parts = new ArrayList<>();
    for (List<Cond> conditions :
        new Generaliser(inputs, alike.stream().map(path -> path.region().conditions()).toList())
            .conditions()) {
      Bounds mass = tally.measure().mass(conditions);
      if (!mass.isExact()) {
        return List.of();
      }
      if (!mass.isZero()) {
        parts.add(new Part(conditions, mass.lower()));
      }
    }
    return Thread.currentThread().isInterrupted() ? List.of() : parts;
  }

  private void enterUnreadable() {
    Set<Var> variables = new LinkedHashSet<>();
    unreadable.forEach(part -> variables.addAll(Cond.all(part.conditions).variables()));
    MassSum mass = new MassSum();
    unreadable.forEach(part -> mass.add(part.mass));
    List<List<Cond>> parts = unreadable.stream().map(Part::conditions).toList();
    String text =
        describe(
            variables.size() > MOST_BOUNDED ? Hulls.stated(parts) : Hulls.tight(parts, variables),
            variables,
            mass.value());
    if (!text.isEmpty()) {
      MassSum.add(byText, text, mass.value());
    }
  }

  /** Empty if the ranges of some inputs of this mass would tell the reader nothing. */
  private String describe(Hull hull, Collection<Var> restricted, BigFraction mass) {
    List<Cond> bounds = hull.conditions();
    if (bounds.isEmpty() || speaksOfSteps(new Part(bounds, mass))) {
      return "";
    }
    boolean allFail = tally.measure().mass(bounds).upper().equals(mass);
    String text = inputs.describePart(bounds, allFail ? List.of() : restricted);
    return text.length() <= LONGEST_TEXT ? text : "";
  }
}
