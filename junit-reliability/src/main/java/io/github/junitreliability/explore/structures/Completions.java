package io.github.junitreliability.explore.structures;

import io.github.junitreliability.count.core.Logarithm;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.type.StructureDomain;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Counts the structures that complete a partial one. Choosing references in any fixed order, each
 * null, an existing node or the next new one, gives each isomorphism class once.
 */
final class Completions {
  /** Bounds on the table of counts, which is filled before anything can be explored. */
  private static final int MOST_COUNTS = 200_000;

  private static final long MOST_BITS = 1L << 28;

  private final StructureDomain domain;
  private final List<Class<?>> classes;

  /** The kinds of reference: links, and arrays or lists of several lengths. */
  private final List<StructureDomain.Slot> kinds = new ArrayList<>();

  private final Set<Class<?>> nodeClasses = new HashSet<>();
  private final Map<List<Integer>, BigInteger> counts = new HashMap<>();
  private final Map<Way, Stage> stages = new HashMap<>();
  private final BigInteger all;
  private long bits;

  /** The stage before anything is chosen. */
  final Stage start;

  /** All the partial structures with the same numbers of nodes, open references and values. */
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
     * node of each class, unless there are enough nodes, or as an array of each length.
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
    if (all.signum() == 0) {
      throw new ConfigurationException(
          "no %s has at most %d nodes, since a list of nodes holds no null. Raise nodes, or let the list be empty."
              .formatted(domain.type().getSimpleName(), domain.maxNodes()));
    }
    this.start = stage(first, BigInteger.ONE);
  }

  private void collectKinds(StructureDomain.Slot slot) {
    if (isChoice(slot) && !kinds.contains(slot)) {
      kinds.add(slot);
      nodeClasses.addAll(slot.classes());
    }
    if (slot instanceof StructureDomain.Slot.Array array) {
      collectKinds(array.element());
    } else if (slot instanceof StructureDomain.Slot.Lengths lengths) {
      collectKinds(lengths.longest());
    }
  }

  /** Whether what the slot holds is chosen when it is read. */
  static boolean isChoice(StructureDomain.Slot slot) {
    return slot instanceof StructureDomain.Slot.Link
        || slot instanceof StructureDomain.Slot.Lengths;
  }

  static boolean isNullable(StructureDomain.Slot slot) {
    return slot instanceof StructureDomain.Slot.Link link && link.nullable();
  }

  /** The new objects that a slot can hold. */
  static List<StructureDomain.Slot> newObjects(StructureDomain.Slot slot) {
    List<StructureDomain.Slot> objects = new ArrayList<>();
    if (slot instanceof StructureDomain.Slot.Link link) {
      for (Class<?> type : link.classes()) {
        objects.add(new StructureDomain.Slot.Holder(type));
      }
    } else if (slot instanceof StructureDomain.Slot.Lengths lengths) {
      objects.addAll(lengths.arrays());
    } else {
      objects.add(slot);
    }
    return objects;
  }

  /** The number of a slot's kind of reference; -1 if it is no choice. */
  int kindOf(StructureDomain.Slot slot) {
    return kinds.indexOf(slot);
  }

  /** Those of some nodes that a kind of reference can be. */
  List<StructurePart> fitting(List<StructurePart> nodes, int kind) {
    List<Class<?>> taken = kinds.get(kind).classes();
    if (taken.size() == nodeClasses.size()) {
      return nodes;
    }
    List<StructurePart> fitting = new ArrayList<>(nodes);
    fitting.removeIf(node -> !taken.contains(node.object.type.host));
    return fitting;
  }

  private synchronized Stage stage(List<Integer> tally, BigInteger values) {
    Way key = new Way(tally, values);
    Stage stage = stages.get(key);
    if (stage == null) {
      stage = new Stage(tally, values);
      stages.put(key, stage);
    }
    return stage;
  }

  /** Adds a slot's open references to a tally, and returns the number of its scalars' values. */
  private BigInteger open(StructureDomain.Slot slot, List<Integer> tally) {
    BigInteger values = BigInteger.ONE;
    if (isChoice(slot)) {
      add(tally, classes.size() + kindOf(slot), 1);
    } else if (slot instanceof StructureDomain.Slot.Scalar scalar) {
      values = scalar.domain().distribution().denominator();
    } else if (slot instanceof StructureDomain.Slot.Array array) {
      for (int i = 0; i < array.length(); i++) {
        values = values.multiply(open(array.element(), tally));
      }
    } else if (slot instanceof StructureDomain.Slot.Holder holder) {
      for (StructureDomain.Member member : domain.membersOf(holder.type())) {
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
    for (StructureDomain.Slot object : newObjects(kinds.get(kind))) {
      List<Integer> grown = new ArrayList<>(closed);
      if (object instanceof StructureDomain.Slot.Holder node) {
        if (nodes(tally, classes) == domain.maxNodes()) {
          break;
        }
        add(grown, classes.indexOf(node.type()), 1);
      }
      ways.add(new Way(grown, open(object, grown)));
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

  /** Keeps its own stack, which is as deep as a structure has references. */
  private BigInteger count(List<Integer> wanted) {
    Deque<List<Integer>> waiting = new ArrayDeque<>();
    waiting.push(wanted);
    while (!waiting.isEmpty()) {
      List<Integer> tally = waiting.element();
      BigInteger sum = counts.containsKey(tally) ? counts.get(tally) : sum(tally, waiting);
      if (sum != null && counts.put(waiting.pop(), sum) == null) {
        bits += sum.bitLength();
      }
    }
    return Objects.requireNonNull(counts.get(wanted));
  }

  /** The count from those of the next tallies; null if some of them have to be waited for. */
  private @Nullable BigInteger sum(List<Integer> tally, Deque<List<Integer>> waiting) {
    int kind = 0;
    while (kind < kinds.size() && tally.get(classes.size() + kind) == 0) {
      kind++;
    }
    if (kind == kinds.size()) {
      return BigInteger.ONE;
    }
    if (counts.size() + waiting.size() > MOST_COUNTS || bits > MOST_BITS) {
      throw new ConfigurationException(
          "the structures of %s are too many to count. Lower nodes, or the lengths."
              .formatted(domain.type().getSimpleName()));
    }
    StructureDomain.Slot slot = kinds.get(kind);
    long old = (isNullable(slot) ? 1L : 0L) + nodes(tally, slot.classes());
    List<Way> ways = ways(tally, kind);
    int before = waiting.size();
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < ways.size(); i++) {
      BigInteger count = counts.get(ways.get(i).tally);
      if (count == null) {
        waiting.push(ways.get(i).tally);
      } else {
        sum = sum.add(count.multiply(i == 0 ? BigInteger.valueOf(old) : ways.get(i).values));
      }
    }
    return waiting.size() == before ? sum : null;
  }
}
