package io.github.junitreliability.benchmarks.bugs;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** {@link ListBugs} for jqwik. */
final class ListProperties {
  private final ListBugs bugs = new ListBugs();

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void comparator(@ForAll("tasks") List<ListBugs.Task> tasks) {
    bugs.comparator(tasks);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void median(@ForAll @Size(min = 1, max = 20) List<Long> values) {
    bugs.median(values);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void percentile(
      @ForAll @Size(max = 20) int[] latencies, @ForAll @IntRange(min = 1, max = 100) int percent) {
    bugs.percentile(latencies, percent);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void boxes(@ForAll("ids") int[] ids) {
    bugs.boxes(ids);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void bookings(@ForAll("diaries") List<ListBugs.Booking> bookings) {
    bugs.bookings(bookings);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void quicksort(@ForAll @Size(max = 20) List<Integer> values) {
    bugs.quicksort(values);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED, shrinking = ShrinkingMode.OFF)
  void probing(@ForAll @Size(max = 20) List<Integer> keys) {
    Search.withTimeout(() -> bugs.probing(keys));
  }

  @Provide
  Arbitrary<List<ListBugs.Task>> tasks() {
    return Combinators.combine(Arbitraries.integers(), Arbitraries.of(false, true))
        .as(ListBugs.Task::new)
        .list()
        .ofMaxSize(20);
  }

  @Provide
  Arbitrary<int[]> ids() {
    return Arbitraries.integers().between(0, 100_000).array(int[].class).ofMaxSize(20);
  }

  @Provide
  Arbitrary<List<ListBugs.Booking>> diaries() {
    return Combinators.combine(
            Arbitraries.integers().between(0, ListBugs.LAST_MINUTE),
            Arbitraries.integers().between(1, ListBugs.LONGEST_BOOKING))
        .as(ListBugs.Booking::new)
        .list()
        .ofMaxSize(20);
  }
}
