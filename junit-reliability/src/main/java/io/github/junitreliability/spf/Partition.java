package io.github.junitreliability.spf;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.term.Cond;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/**
 * Partitions a region by the conditions of claimed paths, as a decision tree does. The cells are
 * disjoint whatever the claims are: a gap is a cell with no claim, and an overlap one with several.
 */
final class Partition {
  /** A region whose inputs all satisfy the same claims. */
  record Cell(Region region, List<Claim> claims) {}

  /** A claim whose first conditions are known to hold. */
  private record Rest(Claim claim, int from) {}

  private record Node(Region region, List<Rest> claims) {}

  private Partition() {}

  /** The cells; only some of them if told to stop. */
  static List<Cell> of(Region region, List<Claim> claims, BooleanSupplier stop) {
    List<Cell> cells = new ArrayList<>();
    Deque<Node> open = new ArrayDeque<>();
    open.push(new Node(region, claims.stream().map(claim -> new Rest(claim, 0)).toList()));
    while (!open.isEmpty() && !stop.getAsBoolean()) {
      refine(open.pop(), open, cells);
    }
    return cells;
  }

  private static void refine(Node node, Deque<Node> open, List<Cell> cells) {
    Map<Cond, Region.Split> splits = new HashMap<>();
    List<Rest> live = new ArrayList<>();
    Region.Split cut = null;
    for (Rest rest : node.claims) {
      List<Cond> conditions = rest.claim.conditions();
      int next = rest.from;
      Region.Split split = null;
      while (next < conditions.size()) {
        split = splits.computeIfAbsent(conditions.get(next), node.region::split);
        if (split.no() != null) {
          break;
        }
        next++;
      }
      if (split == null || split.yes() != null) {
        live.add(new Rest(rest.claim, next));
        if (cut == null && next < conditions.size()) {
          cut = split;
        }
      }
    }
    if (cut == null) {
      cells.add(new Cell(node.region, live.stream().map(Rest::claim).toList()));
    } else {
      open.push(new Node(Objects.requireNonNull(cut.no()), live));
      open.push(new Node(Objects.requireNonNull(cut.yes()), live));
    }
  }
}
