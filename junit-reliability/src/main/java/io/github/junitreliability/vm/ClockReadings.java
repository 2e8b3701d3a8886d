package io.github.junitreliability.vm;

import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Heap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Numbers that come from the real clock, or from how fast threads run. Each is a variable of its
 * own that may be stored, logged and computed with, but a path that decides on one is grey.
 */
public final class ClockReadings {
  public static final String READS = "reads the clock";
  private static final String PREFIX = "clock#";
  private static final String COUNTS = "depends on how many rounds a spinning thread has made";
  private static final long MOST_ROUNDS = 1L << 40;
  private static final Var OTHER_THREADS =
      Var.uniform(
          PREFIX + ":depends on the JVM's other threads, through Thread.activeCount", 0, 10_000);

  /**
   * It is no part of the identity of equal states, which hold only readings that both have made.
   */
  private int made;

  /**
   * What the last reading of a clock says that it showed when the virtual one began. Replaced,
   * never changed.
   */
  private Map<String, Term> origins = Map.of();

  ClockReadings copy() {
    ClockReadings copy = new ClockReadings();
    copy.made = made;
    copy.origins = origins;
    return copy;
  }

  /** A new reading, of which only its bounds are known. */
  public Term next(Heap heap, long least, long most) {
    if (heap.extendsBase()) {
      throw new Unmodelled(Undecided.NOT_A_FUNCTION, READS);
    }
    return Var.uniform(PREFIX + made++ + ":" + READS, least, most).term();
  }

  /** A new number of rounds of a loop. */
  public Var rounds() {
    return Var.uniform(PREFIX + made++ + ":" + COUNTS, 0, MOST_ROUNDS);
  }

  public static boolean countsRounds(Var variable) {
    return variable.name().endsWith(COUNTS);
  }

  /** The threads of the real JVM that the test has not started. */
  public Term otherThreads() {
    made++;
    return OTHER_THREADS.term();
  }

  public @Nullable Term origin(String clock) {
    return origins.get(clock);
  }

  public void setOrigin(String clock, Term origin) {
    origins = new HashMap<>(origins);
    origins.put(clock, origin);
  }

  public int count() {
    return made;
  }

  public boolean occurIn(Node node) {
    return made > 0 && firstIn(node).isPresent();
  }

  private static Optional<String> firstIn(Node node) {
    return node.variables().stream()
        .map(Var::name)
        .filter(name -> name.startsWith(PREFIX))
        .findFirst();
  }

  public void requireNoneIn(Node node) {
    if (occurIn(node)) {
      String name = firstIn(node).orElseThrow();
      throw new Unmodelled(Undecided.NOT_A_FUNCTION, name.substring(name.indexOf(':') + 1));
    }
  }
}
