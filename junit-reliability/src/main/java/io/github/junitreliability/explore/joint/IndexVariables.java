package io.github.junitreliability.explore.joint;

import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Substitution;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.fingerprint.StateFingerprint;
import io.github.junitreliability.vm.fingerprint.StateFingerprint.Place;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * The variables and fields that an index or a length has been computed from. Merging their values
 * would only have them split again at a higher cost, so states stay apart by them.
 */
final class IndexVariables {
  private static final int MOST_VALUES = 256;

  private record Slot(Object owner, int slot) {}

  private final Set<Slot> slots = new HashSet<>();

  private static Slot slotOf(Place place) {
    Frame frame = place.frame();
    return new Slot(
        frame != null ? frame.method : Objects.requireNonNull(place.object()).type, place.slot());
  }

  boolean includes(Place place) {
    return slots.contains(slotOf(place));
  }

  /**
   * The value of a term. The variables with few values that it was computed from become concrete
   * too.
   *
   * @param fork gives a term's value, and forks over the others
   */
  long pin(Machine machine, Term index, ToLongFunction<Term> fork) {
    Set<Atom> parts = new HashSet<>();
    gather(index, parts);
    List<Term> sources =
        scalars(machine)
            .map(Place::term)
            .filter(
                term ->
                    !term.isConstant() && parts.containsAll(term.children()) && hasFewValues(term))
            .sorted(Comparator.comparingInt(Term::height).thenComparingInt(Term::size))
            .toList();
    Map<Term, BigInteger> values = new HashMap<>();
    for (Term source : sources) {
      values.put(
          source.withConstant(BigInteger.ZERO),
          BigInteger.valueOf(fork.applyAsLong(given(values, source))).subtract(source.constant()));
    }
    long value = fork.applyAsLong(given(values, index));
    if (!values.isEmpty()) {
      StateFingerprint.ownFrames(machine);
      for (Place place : scalars(machine).toList()) {
        Term known = given(values, place.term());
        if (known.isConstant() && !place.term().isConstant()) {
          if (ValueMerge.isUsers(place)) {
            slots.add(slotOf(place));
          }
          StateFingerprint.write(machine, place, known);
        }
      }
    }
    return value;
  }

  private static Stream<Place> scalars(Machine machine) {
    return StateFingerprint.of(machine).places().stream().filter(Place::isScalar);
  }

  private static boolean hasFewValues(Term term) {
    return term.max().subtract(term.min()).compareTo(BigInteger.valueOf(MOST_VALUES)) < 0;
  }

  /** A term's value where some forms have theirs; itself if they do not settle it. */
  private static Term given(Map<Term, BigInteger> values, Term term) {
    BigInteger own = values.get(term.withConstant(BigInteger.ZERO));
    if (own != null) {
      return Term.of(own.add(term.constant()));
    }
    Substitution substitution = new Substitution(variable -> null);
    values.forEach(
        (form, value) -> {
          Atom atom = form.asAtom();
          if (atom != null) {
            substitution.replacing(atom, Term.of(value));
          }
        });
    Term known = values.isEmpty() || term.bulk() > MOST_VALUES ? term : substitution.apply(term);
    return known.isConstant() && known.liesWithin(term) ? known : term;
  }

  /** The atoms that a value is made of, without the conditions that choose among them. */
  private static void gather(Term term, Set<Atom> parts) {
    for (Atom atom : term.children()) {
      if (parts.add(atom)) {
        atom.children().stream()
            .filter(Term.class::isInstance)
            .forEach(part -> gather((Term) part, parts));
      }
    }
  }

  /** How many it knows of. */
  int size() {
    return slots.size();
  }
}
