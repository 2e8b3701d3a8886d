package io.github.junitreliability.explore.structures;

import io.github.junitreliability.count.Logarithm;
import io.github.junitreliability.input.StructureDomain;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Counts the structures that complete a partial one. Choosing references in any fixed order, each
 * null, an existing node or the next new one, gives each isomorphism class once.
 */
final class Completions {
  private final StructureDomain domain;
  private final List<Class<?>> classes;

  /** The kinds of reference, each as the classes that it takes. */
  private final List<List<Class<?>>> kinds = new ArrayList<>();

  private final Set<Class<?>> nodeClasses = new HashSet<>();
  private final Map<List<Integer>, BigInteger> counts = new HashMap<>();
  private final Map<List<Integer>, Stage> stages = new HashMap<>();
  private final BigInteger all;

  /** The stage before anything is chosen. */
  final Stage start;

  /** All the partial structures with the same numbers of nodes and of open references. */
  final class Stage {
    /** The number of structures that complete any one of these. */
    final BigInteger count;

    final BigFraction share;
    final double logShare;

    /** The nodes of each class, then the open references of each kind. */
    private final List<Integer> tally;

    /** The number of values that the scalars of the nodes have together. */
    private final BigInteger values;

    private final AtomicReferenceArray<@Nullable List<Stage>> next =
        new AtomicReferenceArray<>(kinds.size());

    private Stage(List<Integer> tally, BigInteger values) {
      this.tally = tally;
      this.values = values;
      this.count = values.multiply(count(tally));
      this.share = new BigFraction(count, all);
      this.logShare = Logarithm.of(share);
    }

    /**
     * What follows when a reference is chosen: first as null or an existing node, then as a new
     * node of each class, unless there are enough nodes.
     */
    List<Stage> next(int kind) {
      List<Stage> known = next.get(kind);
      if (known == null) {
        known = new ArrayList<>();
        for (Way way : ways(tally, kind)) {
          known.add(stage(way.tally, values.multiply(way.values)));
        }
        next.set(kind, known);
      }
      return known;
    }
  }

  /** One way to fill a reference, with the number of values of the scalars that it adds. */
  private record Way(List<Integer> tally, BigInteger values) {}

  Completions(StructureDomain domain) {
    this.domain = domain;
    this.classes = List.copyOf(domain.members().keySet());
    collectKinds(domain.root());
    for (List<StructureDomain.Member> members : domain.members().values()) {
      for (StructureDomain.Member member : members) {
        collectKinds(member.slot());
      }
    }
    List<Integer> first = new ArrayList<>(Collections.nCopies(classes.size() + kinds.size(), 0));
    open(domain.root(), first);
    this.all = count(first);
    this.start = stage(first, BigInteger.ONE);
  }

  private void collectKinds(StructureDomain.Slot slot) {
    if (slot instanceof StructureDomain.Slot.Link link && !kinds.contains(link.classes())) {
      kinds.add(link.classes());
      nodeClasses.addAll(link.classes());
    } else if (slot instanceof StructureDomain.Slot.Array array) {
      collectKinds(array.element());
    }
  }

  /** The number of a slot's kind of reference; -1 if it is no link. */
  int kindOf(StructureDomain.Slot slot) {
    return slot instanceof StructureDomain.Slot.Link link ? kinds.indexOf(link.classes()) : -1;
  }

  /** Those of some nodes that a kind of reference can be. */
  List<Part> fitting(List<Part> nodes, int kind) {
    List<Class<?>> taken = kinds.get(kind);
    if (taken.size() == nodeClasses.size()) {
      return nodes;
    }
    List<Part> fitting = new ArrayList<>(nodes);
    fitting.removeIf(node -> !taken.contains(node.object.type.host));
    return fitting;
  }

  private synchronized Stage stage(List<Integer> tally, BigInteger values) {
    Stage stage = stages.get(tally);
    if (stage == null) {
      stage = new Stage(tally, values);
      stages.put(tally, stage);
    }
    return stage;
  }

  /** Adds a slot's open references to a tally, and returns the number of its scalars' values. */
  private BigInteger open(StructureDomain.Slot slot, List<Integer> tally) {
    BigInteger values = BigInteger.ONE;
    if (slot instanceof StructureDomain.Slot.Link) {
      add(tally, classes.size() + kindOf(slot), 1);
    } else if (slot instanceof StructureDomain.Slot.Scalar scalar) {
      values = scalar.domain().law().denominator();
    } else if (slot instanceof StructureDomain.Slot.Array array) {
      for (int i = 0; i < array.length(); i++) {
        values = values.multiply(open(array.element(), tally));
      }
    } else {
      for (StructureDomain.Member member :
          domain.membersOf(((StructureDomain.Slot.Holder) slot).type())) {
        values = values.multiply(open(member.slot(), tally));
      }
    }
    return values;
  }

  private static void add(List<Integer> tally, int index, int amount) {
    tally.set(index, tally.get(index) + amount);
  }

  /** The first way serves for null and for each existing node. */
  private List<Way> ways(List<Integer> tally, int kind) {
    List<Integer> closed = new ArrayList<>(tally);
    add(closed, classes.size() + kind, -1);
    List<Way> ways = new ArrayList<>(List.of(new Way(closed, BigInteger.ONE)));
    if (nodes(tally, classes) < domain.maxNodes()) {
      for (Class<?> type : kinds.get(kind)) {
        List<Integer> grown = new ArrayList<>(closed);
        add(grown, classes.indexOf(type), 1);
        ways.add(new Way(grown, open(new StructureDomain.Slot.Holder(type), grown)));
      }
    }
    return ways;
  }

  private int nodes(List<Integer> tally, List<Class<?>> types) {
    int nodes = 0;
    for (Class<?> type : types) {
      nodes += tally.get(classes.indexOf(type));
    }
    return nodes;
  }

  private BigInteger count(List<Integer> tally) {
    BigInteger sum = counts.get(tally);
    if (sum != null) {
      return sum;
    }
    int kind = 0;
    while (kind < kinds.size() && tally.get(classes.size() + kind) == 0) {
      kind++;
    }
    if (kind == kinds.size()) {
      return BigInteger.ONE;
    }
    List<Way> ways = ways(tally, kind);
    sum = count(ways.get(0).tally).multiply(BigInteger.valueOf(1L + nodes(tally, kinds.get(kind))));
    for (Way way : ways.subList(1, ways.size())) {
      sum = sum.add(way.values.multiply(count(way.tally)));
    }
    counts.put(tally, sum);
    return sum;
  }
}
