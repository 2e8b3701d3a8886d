package io.github.junitreliability.benchmarks.bugs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.TreeSet;

/** Bugs in code that sorts, merges and searches lists. */
final class ListBugs {
  static final int LAST_MINUTE = 1439;
  static final int LONGEST_BOOKING = 120;

  private static final int SLOTS = 32;

  record Task(int priority, boolean urgent) {}

  record Booking(
      @Domain(min = 0, max = LAST_MINUTE) int start,
      @Domain(min = 1, max = LONGEST_BOOKING) int minutes) {
    int end() {
      return start + minutes;
    }
  }

  @ReliabilityTest
  void comparator(@Domain(maxLength = 20) List<Task> tasks) {
    List<Task> queue = new ArrayList<>(tasks);
    queue.sort(
        Comparator.comparing(Task::urgent).thenComparing((a, b) -> a.priority() - b.priority()));
    for (int i = 1; i < queue.size(); i++) {
      Task before = queue.get(i - 1);
      Task after = queue.get(i);
      assertTrue(before.urgent() != after.urgent() || before.priority() <= after.priority());
    }
  }

  @ReliabilityTest
  void median(@Domain(minLength = 1, maxLength = 20) List<Long> values) {
    long median = new ArrayList<>(new TreeSet<>(values)).get(values.size() / 2);
    assertTrue(values.stream().filter(value -> value < median).count() <= values.size() / 2);
  }

  @ReliabilityTest
  void percentile(
      @Domain(maxLength = 20) int[] latencies, @Domain(min = 1, max = 100) int percent) {
    int[] sorted = Arrays.stream(latencies).sorted().toArray();
    int limit = sorted[(int) Math.ceil(percent * sorted.length / 100.0) - 1];
    long within = Arrays.stream(latencies).filter(latency -> latency <= limit).count();
    assertTrue(100 * within >= (long) percent * latencies.length);
  }

  @ReliabilityTest
  void boxes(@Domain(maxLength = 20, min = 0, max = 100_000) int[] ids) {
    List<Integer> sorted = Arrays.stream(ids).sorted().boxed().toList();
    int distinct = 0;
    for (int i = 0; i < sorted.size(); i++) {
      distinct += i > 0 && sorted.get(i) == sorted.get(i - 1) ? 0 : 1;
    }
    assertEquals(new HashSet<>(sorted).size(), distinct);
  }

  @ReliabilityTest
  void bookings(@Domain(maxLength = 20) List<Booking> bookings) {
    List<Booking> busy = merged(bookings);
    for (Booking booking : bookings) {
      assertTrue(
          busy.stream()
              .anyMatch(span -> span.start() <= booking.start() && booking.end() <= span.end()));
    }
  }

  private static List<Booking> merged(List<Booking> bookings) {
    Deque<Booking> spans = new ArrayDeque<>();
    for (Booking next :
        bookings.stream().sorted(Comparator.comparingInt(Booking::start)).toList()) {
      boolean overlaps = !spans.isEmpty() && next.start() <= spans.getLast().end();
      int start = overlaps ? spans.removeLast().start() : next.start();
      spans.add(new Booking(start, next.end() - start));
    }
    return List.copyOf(spans);
  }

  @ReliabilityTest
  void quicksort(@Domain(maxLength = 20) List<Integer> values) {
    assertEquals(values.stream().sorted().toList(), sorted(values));
  }

  private static List<Integer> sorted(List<Integer> values) {
    if (values.size() <= 1) {
      return values;
    }
    int pivot = Math.max(values.get(0), values.get(values.size() - 1));
    List<Integer> lower = new ArrayList<>();
    List<Integer> upper = new ArrayList<>();
    for (int value : values) {
      (value < pivot ? lower : upper).add(value);
    }
    List<Integer> result = new ArrayList<>(sorted(lower));
    result.addAll(sorted(upper));
    return result;
  }

  @ReliabilityTest
  void probing(@Domain(maxLength = 20) List<Integer> keys) {
    Integer[] table = new Integer[SLOTS];
    for (Integer key : keys) {
      int home = (key * 0x9E3779B1 >>> 16) % SLOTS;
      int slot = home;
      for (int step = 1;
          table[slot] != null && !table[slot].equals(key);
          step = (step + 1) % SLOTS) {
        slot = (home + step * step) % SLOTS;
      }
      table[slot] = key;
    }
    assertTrue(Arrays.asList(table).containsAll(keys));
  }
}
