package io.github.junitreliability.vm;

import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Heap;

/**
 * Numbers that come from the real clock. Each is a variable of its own that may be stored, logged
 * and computed with, but a path that decides on one is grey.
 */
public final class ClockReadings {
  public static final String READS = "reads the clock";
  private static final String PREFIX = "clock#";

  /**
   * It is no part of the identity of equal states, which hold only readings that both have made.
   */
  private int made;

  ClockReadings copy() {
    ClockReadings copy = new ClockReadings();
    copy.made = made;
    return copy;
  }

  /** A new reading, of which only its bounds are known. */
  public Term next(Heap heap, long least, long most) {
    if (heap.extendsBase()) {
      throw new Unmodelled(Undecided.NOT_A_FUNCTION, READS);
    }
    return Var.uniform(PREFIX + made++, least, most).term();
  }

  public int count() {
    return made;
  }

  public boolean occurIn(Node node) {
    return made > 0
        && node.variables().stream().anyMatch(variable -> variable.name().startsWith(PREFIX));
  }

  public void requireNoneIn(Node node) {
    if (occurIn(node)) {
      throw new Unmodelled(Undecided.NOT_A_FUNCTION, READS);
    }
  }
}
