package io.github.junitreliability.explore.threads;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Tuples;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.vm.ClockReadings;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Matches states. Two whose terms are written differently still match if the terms are equal for
 * all the inputs at hand; those that agree on one example are the candidates.
 */
final class VisitedStates {
  private record Entry(Digest shape, List<Term> terms, int state) {}

  private final Map<Digest, Integer> exact;
  private final List<Entry> symbolic;
  private final Map<Digest, Entry> byExample = new HashMap<>();
  private final Map<Term, BigInteger> values = new HashMap<>();
  private @Nullable Region indexed;
  private Valuation example = new Valuation(Map.of());

  VisitedStates() {
    exact = new HashMap<>();
    symbolic = new ArrayList<>();
  }

  VisitedStates(VisitedStates other) {
    exact = new HashMap<>(other.exact);
    symbolic = new ArrayList<>(other.symbolic);
  }

  /** The number of an equal state; or null, and then this one has the given number. */
  @Nullable Integer match(Digest shape, List<Term> terms, Region region, int number) {
    Digest whole = digest(shape, terms);
    Integer known = exact.get(whole);
    if (known == null && !terms.isEmpty()) {
      known = aRoundEarlier(shape, terms);
    }
    if (known == null && !terms.isEmpty()) {
      known = matchByValue(new Entry(shape, terms, number), region);
    }
    exact.put(whole, known == null ? number : known);
    return known;
  }

  private static Digest digest(Digest shape, List<Term> terms) {
    Hasher whole = new Hasher('v').add(shape);
    terms.forEach(term -> whole.add(term.digest()));
    return whole.digest();
  }

  /** A state with an unknown number of rounds includes the state one round later. */
  private @Nullable Integer aRoundEarlier(Digest shape, List<Term> terms) {
    return terms.stream()
        .flatMap(term -> term.variables().stream())
        .filter(ClockReadings::countsRounds)
        .map(rounds -> exact.get(digest(shape, IdleCounters.shifted(terms, rounds, -1))))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private @Nullable Integer matchByValue(Entry entry, Region region) {
    if (region != indexed) {
      Valuation next = region.example().orElse(example);
      if (indexed == null || !next.equals(example)) {
        example = next;
        values.clear();
        byExample.clear();
        symbolic.forEach(each -> byExample.put(key(each), each));
      }
      indexed = region;
    }
    Entry candidate = byExample.put(key(entry), entry);
    if (candidate != null) {
      if (region.and(Tuples.equal(entry.terms, candidate.terms).not()) == null) {
        byExample.put(key(entry), candidate);
        return candidate.state;
      }
    }
    symbolic.add(entry);
    return null;
  }

  private Digest key(Entry entry) {
    Hasher key = new Hasher('e').add(entry.shape);
    entry.terms.forEach(term -> key.add(values.computeIfAbsent(term, example::evaluate)));
    return key.digest();
  }
}
