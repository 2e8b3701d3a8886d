package io.github.junitreliability.explore.structures;

import io.github.junitreliability.input.StructureDomain;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Counts the structures that complete a partial one. Choosing references in any fixed order, each
 * null, an existing node or the next new one, gives each isomorphism class once.
 */
final class Completions {
  private final StructureDomain domain;
  private final List<Class<?>> classes;
  private final List<StructureDomain.Slot.Link> links = new ArrayList<>();
  private final Map<List<Integer>, BigInteger> counts = new ConcurrentHashMap<>();
  private final Map<List<Integer>, List<Step>> steps = new ConcurrentHashMap<>();

  /**
   * One way to fill a reference.
   *
   * @param type the class of the new node; null for null or for an existing node
   * @param tally the nodes of each class, then the open references of each kind, afterwards
   * @param share the part of all completions that this leaves
   */
  record Step(@Nullable Class<?> type, List<Integer> tally, BigFraction share, double logShare) {}

  Completions(StructureDomain domain) {
    this.domain = domain;
    this.classes = List.copyOf(domain.members().keySet());
    collectLinks(domain.root());
    domain
        .members()
        .values()
        .forEach(members -> members.forEach(member -> collectLinks(member.slot())));
  }

  private void collectLinks(StructureDomain.Slot slot) {
    if (slot instanceof StructureDomain.Slot.Link link && !links.contains(link)) {
      links.add(link);
    } else if (slot instanceof StructureDomain.Slot.Array array) {
      collectLinks(array.element());
    }
  }

  /** The tally before anything is chosen. */
  List<Integer> start() {
    List<Integer> tally = new ArrayList<>(Collections.nCopies(classes.size() + links.size(), 0));
    open(domain.root(), tally);
    return List.copyOf(tally);
  }

  /** Adds a slot's open references to a tally, and returns the number of its scalars' values. */
  private BigInteger open(StructureDomain.Slot slot, List<Integer> tally) {
    BigInteger values = BigInteger.ONE;
    if (slot instanceof StructureDomain.Slot.Link link) {
      add(tally, classes.size() + links.indexOf(link), 1);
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

  /** The ways to fill one open reference; the first serves for null and for each existing node. */
  List<Step> steps(List<Integer> tally, StructureDomain.Slot.Link link) {
    List<Integer> key = new ArrayList<>(tally);
    key.add(links.indexOf(link));
    return steps.computeIfAbsent(
        key,
        unused -> {
          List<Step> ways = new ArrayList<>();
          BigInteger all = count(tally);
          forEachWay(
              tally,
              link,
              (type, after, number) -> {
                BigFraction share = new BigFraction(number, all);
                ways.add(new Step(type, after, share, log(number) - log(all)));
              });
          return ways;
        });
  }

  private static double log(BigInteger value) {
    int excess = Math.max(0, value.bitLength() - Long.SIZE);
    return Math.log(value.shiftRight(excess).doubleValue()) + excess * Math.log(2);
  }

  private interface Way {
    void accept(@Nullable Class<?> type, List<Integer> tally, BigInteger completions);
  }

  private void forEachWay(List<Integer> tally, StructureDomain.Slot.Link link, Way way) {
    List<Integer> closed = new ArrayList<>(tally);
    add(closed, classes.size() + links.indexOf(link), -1);
    way.accept(null, closed, count(closed));
    if (tally.subList(0, classes.size()).stream().mapToInt(Integer::intValue).sum()
        < domain.maxNodes()) {
      for (Class<?> type : link.classes()) {
        List<Integer> grown = new ArrayList<>(closed);
        add(grown, classes.indexOf(type), 1);
        BigInteger values = open(new StructureDomain.Slot.Holder(type), grown);
        way.accept(type, grown, values.multiply(count(grown)));
      }
    }
  }

  private BigInteger count(List<Integer> tally) {
    BigInteger known = counts.get(tally);
    if (known != null) {
      return known;
    }
    BigInteger[] sum = {BigInteger.ONE};
    for (int kind = 0; kind < links.size(); kind++) {
      if (tally.get(classes.size() + kind) > 0) {
        StructureDomain.Slot.Link link = links.get(kind);
        int targets =
            1 + link.classes().stream().mapToInt(type -> tally.get(classes.indexOf(type))).sum();
        sum[0] = BigInteger.ZERO;
        forEachWay(
            tally,
            link,
            (type, after, number) ->
                sum[0] =
                    sum[0].add(
                        type == null ? number.multiply(BigInteger.valueOf(targets)) : number));
        break;
      }
    }
    counts.put(tally, sum[0]);
    return sum[0];
  }
}
