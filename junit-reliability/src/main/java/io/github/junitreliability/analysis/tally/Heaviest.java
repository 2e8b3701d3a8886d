package io.github.junitreliability.analysis.tally;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/** Keeps the few heaviest of many items. Of equally heavy ones it keeps the earliest. */
final class Heaviest<T> {
  private record Entry<T>(T item, double weight, long arrival) implements Comparable<Entry<T>> {
    @Override
    public int compareTo(Entry<T> other) {
      int byWeight = Double.compare(weight, other.weight);
      return byWeight != 0 ? byWeight : Long.compare(other.arrival, arrival);
    }
  }

  private final int capacity;
  private final Queue<Entry<T>> lightestFirst = new PriorityQueue<>();
  private long arrivals;

  Heaviest(int capacity) {
    this.capacity = capacity;
  }

  void offer(T item, double weight) {
    if (lightestFirst.size() == capacity) {
      if (weight <= lightestFirst.element().weight()) {
        return;
      }
      lightestFirst.remove();
    }
    lightestFirst.add(new Entry<>(item, weight, arrivals++));
  }

  /** The items that are kept, heaviest first. */
  List<T> items() {
    return lightestFirst.stream().sorted(Comparator.reverseOrder()).map(Entry::item).toList();
  }
}
