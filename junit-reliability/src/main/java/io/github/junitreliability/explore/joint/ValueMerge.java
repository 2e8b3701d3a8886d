package io.github.junitreliability.explore.joint;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.exec.Boxes;
import io.github.junitreliability.vm.fingerprint.StateFingerprint;
import io.github.junitreliability.vm.fingerprint.StateFingerprint.Place;
import io.github.junitreliability.vm.heap.Obj;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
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

  private final Budget budget;

  ValueMerge(Budget budget) {

    this.budget = budget;
  }

  List<JointState> merge(List<JointState> states) {
    if (states.size() == 1) {
      return states;
    }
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

  private static Collection<List<Member>> apart(List<Member> group) {
    List<Integer> keys = new ArrayList<>();
    List<Place> places = group.get(0).places;
    for (int i = 0; group.size() > 1 && i < places.size(); i++) {
      if (differs(group, i)
          && isScalar(places.get(i))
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
                  .filter(key -> isUsers(places.get(key)))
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

  private static boolean isScalar(Place place) {
    Obj holder = place.object();
    return place.box() == null && (holder == null || holder.type.component == null);
  }

  /** Some models read the fields of the JDK's objects on the premise that they are concrete. */
  private static boolean isUsers(Place place) {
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
    GuardTree tree = GuardTree.of(group.stream().map(member -> member.state.guard).toList());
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
    merged.guard = tree.union();

    return merged;
  }
}
