package io.github.junitreliability.explore.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/** Tarjan's strongly connected components, without recursion. */
public final class StronglyConnectedComponents {
  private record Visit(int node, int number, Iterator<Integer> successors) {}

  private static final int DONE = Integer.MAX_VALUE;

  private StronglyConnectedComponents() {}

  /** The components among some nodes, each after all that it leads to. Other nodes are ignored. */
  public static List<List<Integer>> of(
      List<Integer> nodes, IntFunction<? extends Iterable<Integer>> successors) {
    Set<Integer> unseen = new HashSet<>(nodes);
    Map<Integer, Integer> lowest = new HashMap<>();
    List<Integer> stack = new ArrayList<>();
    Deque<Visit> path = new ArrayDeque<>();
    List<List<Integer>> components = new ArrayList<>();
    IntConsumer open =
        node -> {
          lowest.put(node, stack.size());
          path.push(new Visit(node, stack.size(), successors.apply(node).iterator()));
          stack.add(node);
        };
    for (int root : nodes) {
      if (unseen.remove(root)) {
        open.accept(root);
      }
      while (!path.isEmpty()) {
        Visit visit = path.element();
        if (visit.successors.hasNext()) {
          int next = visit.successors.next();
          if (unseen.remove(next)) {
            open.accept(next);
          } else {
            lowest.merge(visit.node, lowest.getOrDefault(next, DONE), Math::min);
          }
          continue;
        }
        path.pop();
        int low = lowest.getOrDefault(visit.node, DONE);
        if (low == visit.number) {
          List<Integer> members = stack.subList(low, stack.size());
          components.add(List.copyOf(members));
          members.forEach(member -> lowest.put(member, DONE));
          members.clear();
        } else {
          lowest.merge(path.element().node, low, Math::min);
        }
      }
    }
    return components;
  }
}
