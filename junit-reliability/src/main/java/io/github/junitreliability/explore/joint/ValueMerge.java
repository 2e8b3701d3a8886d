package io.github.junitreliability.explore.joint;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.exec.Boxes;
import io.github.junitreliability.vm.fingerprint.StateFingerprint;
import io.github.junitreliability.vm.fingerprint.StateFingerprint.Place;
import io.github.junitreliability.vm.heap.Obj;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** Merges the states at one join that have the same objects, and differ only in numbers. */
final class ValueMerge {
  /** States stay apart by the concrete scalars of the user's, such as a flag, up to this many. */
  private static final int MOST_APART = 2;

  private record Member(JointState state, List<Place> places) {}

  /**
   * A join at which so many states have met and none was merged is seldom tried, until they
   * multiply.
   */
  private static final int PATIENCE = 200;

  private static final int MOST_SKIPPED = 16;

  private static final class Join {
    int barren;
    int skipped;
    int lastTried;
  }

  private final Map<Insn, Join> joins = new IdentityHashMap<>();
  private final Budget budget;
  private final Choices choices = new Choices();

  private final IndexVariables indices;

  ValueMerge(Budget budget, IndexVariables indices) {
    this.indices = indices;

    this.budget = budget;
  }

  List<JointState> merge(List<JointState> states) {
    if (states.size() == 1) {
      return states;
    }
    Join join =
        joins.computeIfAbsent(states.get(0).machine.top().instruction(), unused -> new Join());
    if (join.barren > PATIENCE
        && join.skipped++ < MOST_SKIPPED
        && 2 * states.size() <= 3 * join.lastTried) {
      return states;
    }
    List<JointState> merged = mergeAlike(states);
    join.barren = merged.size() < states.size() ? Integer.MIN_VALUE : join.barren + states.size();
    join.skipped = 0;
    join.lastTried = states.size();
    return merged;
  }

  private List<JointState> mergeAlike(List<JointState> states) {
    Map<Digest, List<Member>> alike = new LinkedHashMap<>();
    for (JointState state : states) {
      StateFingerprint.ownFrames(state.machine);
      StateFingerprint skeleton = StateFingerprint.skeletonOf(state.machine);
      budget.spend(2L * skeleton.cost());
      alike
          .computeIfAbsent(skeleton.shape(), shape -> new ArrayList<>())
          .add(new Member(state, skeleton.places()));
    }
    return alike.values().stream()
        .flatMap(group -> apart(group).stream())
        .map(this::joined)
        .toList();
  }

  private static List<Term> valuesAt(List<Member> group, int place) {
    return group.stream().map(member -> member.places.get(place).term()).toList();
  }

  private Collection<List<Member>> apart(List<Member> group) {
    List<Integer> keys = new ArrayList<>();
    List<Place> places = group.get(0).places;
    for (int i = 0; group.size() > 1 && i < places.size(); i++) {
      if (differs(group, i)
          && places.get(i).isScalar()
          && valuesAt(group, i).stream().allMatch(Term::isConstant)) {
        keys.add(i);
      }
    }
    while (true) {
      Collection<List<Member>> parts =
          group.stream()
              .collect(
                  Collectors.groupingBy(
                      member -> keys.stream().map(key -> member.places.get(key).term()).toList(),
                      LinkedHashMap::new,
                      Collectors.toList()))
              .values();
      Optional<Integer> widest =
          parts.size() <= MOST_APART
              ? Optional.empty()
              : keys.stream()
                  .filter(key -> isUsers(places.get(key)) && !indices.includes(places.get(key)))
                  .max(Comparator.comparingInt(key -> new HashSet<>(valuesAt(group, key)).size()));
      if (widest.isEmpty()) {
        return parts;
      }
      keys.remove(widest.get());
    }
  }

  private static boolean differs(List<Member> group, int place) {
    Place first = group.get(0).places.get(place);
    for (Member member : group) {
      Place own = member.places.get(place);
      if (!own.term().equals(first.term()) || own.box() != first.box()) {
        return true;
      }
    }
    return false;
  }

  /** Some models read the fields of the JDK's objects on the premise that they are concrete. */
  static boolean isUsers(Place place) {
    Frame frame = place.frame();
    return frame != null
        ? frame.isUsers()
        : Objects.requireNonNull(place.object()).type.source == VmClass.Source.USER;
  }

  private JointState joined(List<Member> group) {
    JointState merged = group.get(0).state;
    if (group.size() == 1) {
      return merged;
    }
    GuardTree tree =
        GuardTree.of(group.stream().map(member -> member.state.guard).toList(), choices);
    List<Place> places = group.get(0).places;
    for (int i = 0; i < places.size(); i++) {
      if (differs(group, i)) {
        Place place = places.get(i);
        Term value = tree.select(valuesAt(group, i)::get);
        Obj box = place.box();
        budget.spend(20L * group.size());
        StateFingerprint.write(
            merged.machine,
            place,
            box == null ? value : Boxes.merged(merged.machine, box.type, value));
      }
    }
    merged.stopsAlone = 0;
    merged.orders = group.stream().mapToInt(member -> member.state.orders).max().orElseThrow();
    merged.guard = tree.union();

    return merged;
  }
}
