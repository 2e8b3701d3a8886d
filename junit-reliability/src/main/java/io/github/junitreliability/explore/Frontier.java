package io.github.junitreliability.explore;

import io.github.junitreliability.explore.state.ExecutionState;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.PriorityQueue;

/** The states that wait to run: most probable first, and depth first while there are many. */
final class Frontier {
  private static final int MOST_ORDERED = 20_000;

  private record Entry(ExecutionState state, double priority, long serial)
      implements Comparable<Entry> {
    @Override
    public int compareTo(Entry other) {
      int order = Double.compare(other.priority, priority);
      return order != 0 ? order : Long.compare(serial, other.serial);
    }
  }

  private final PriorityQueue<Entry> ordered = new PriorityQueue<>();
  private final Deque<ExecutionState> overflow = new ArrayDeque<>();
  private long serials;

  void add(ExecutionState state) {
    if (ordered.size() < MOST_ORDERED && overflow.isEmpty()) {
      ordered.add(new Entry(state, state.priority, serials++));
    } else {
      overflow.push(state);
    }
  }

  boolean isEmpty() {
    return ordered.isEmpty() && overflow.isEmpty();
  }

  ExecutionState take() {
    return overflow.isEmpty() ? ordered.remove().state : overflow.pop();
  }

  /** The priority of the most probable state. */
  double best() {
    return ordered.isEmpty() ? Double.NEGATIVE_INFINITY : ordered.element().priority;
  }
}
