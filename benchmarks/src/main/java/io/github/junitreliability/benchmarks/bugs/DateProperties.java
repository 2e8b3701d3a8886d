package io.github.junitreliability.benchmarks.bugs;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** {@link DateBugs} for jqwik. */
final class DateProperties {
  private final DateBugs bugs = new DateBugs();

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void renewal(
      @ForAll @IntRange(max = DateBugs.LAST_DAY) int day,
      @ForAll @IntRange(min = 1, max = 10) int years) {
    bugs.renewal(day, years);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void weekYear(@ForAll @IntRange(max = DateBugs.LAST_DAY) int day) {
    bugs.weekYear(day);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void nightShift(
      @ForAll @IntRange(max = DateBugs.LAST_SECOND) int from,
      @ForAll @IntRange(max = DateBugs.LAST_SECOND) int to) {
    bugs.nightShift(from, to);
  }
}
