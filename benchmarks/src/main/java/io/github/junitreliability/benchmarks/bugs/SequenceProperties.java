package io.github.junitreliability.benchmarks.bugs;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** {@link SequenceBugs} for jqwik, which generates all of a test's draws beforehand. */
final class SequenceProperties {
  @Property(tries = Search.TRIES, seed = Search.SEED)
  void ring(
      @ForAll @Size(SequenceBugs.STEPS) List<@IntRange(min = -999, max = 999) Integer> commands) {
    SequenceBugs.useRing(commands.iterator()::next);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void cache(
      @ForAll @Size(SequenceBugs.STEPS) List<@IntRange(max = SequenceBugs.LAST_KEY) Integer> keys) {
    SequenceBugs.useCache(keys.iterator()::next);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void cart(@ForAll("shopping") List<SequenceBugs.Action> shopping) {
    List<SequenceBugs.Action> visit = new ArrayList<>(shopping);
    visit.add(SequenceBugs.Action.PAY);
    new SequenceBugs().cart(visit);
  }

  @Provide
  Arbitrary<List<SequenceBugs.Action>> shopping() {
    return Arbitraries.of(
            SequenceBugs.Action.ADD, SequenceBugs.Action.REMOVE, SequenceBugs.Action.COUPON)
        .list();
  }
}
