package io.github.junitreliability.input.pattern;

import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The strings of one length that lead from some states of an automaton to its end. Equal sets of
 * strings are one object.
 */
final class Suffixes {
  final int id;
  final List<Edge> edges;
  final BigInteger count;
  private @Nullable WeightFunction firsts;

  /** What follows the characters from one to another. */
  record Edge(int from, int to, Suffixes rest) {}

  private Suffixes(int id, List<Edge> edges, BigInteger count) {
    this.id = id;
    this.edges = edges;
    this.count = count;
  }

  /** For each character, the share of the strings that begin with it. */
  WeightFunction firsts() {
    if (firsts == null) {
      BigInteger common =
          edges.stream().map(edge -> edge.rest.count).reduce(BigInteger.ZERO, BigInteger::gcd);
      NavigableMap<Long, BigInteger> runs = new TreeMap<>();
      for (Edge edge : edges) {
        runs.put((long) edge.from, edge.rest.count.divide(common));
        runs.put(edge.to + 1L, BigInteger.ZERO);
      }
      long last = runs.pollLastEntry().getKey() - 1;
      firsts =
          WeightFunction.ofRuns(
              runs.keySet().stream().mapToLong(Long::longValue).toArray(),
              last,
              runs.values().toArray(BigInteger[]::new),
              count.divide(common));
    }
    return firsts;
  }

  /** Finds them for one automaton. */
  static final class Finder {
    private static final int MOST_STEPS = 200_000;

    private final Suffixes none = new Suffixes(0, List.of(), BigInteger.ZERO);
    private final Suffixes empty = new Suffixes(1, List.of(), BigInteger.ONE);
    private final Map<List<Edge>, Suffixes> distinct = new HashMap<>();
    private final Map<Set<State>, Integer> numbers = new HashMap<>();
    private final List<Set<State>> sets = new ArrayList<>();

    /** For each set of states, the number of the set that each character from a key on leads to. */
    private final List<NavigableMap<Integer, Integer>> moves = new ArrayList<>();

    private final List<Integer> depths = new ArrayList<>();

    /** The matching strings of each length up to the longest. */
    List<Suffixes> byLength(State start, int longest) {
      numberOf(Set.of(start), 0);
      long steps = 0;
      for (int set = 0; set < sets.size(); set++) {
        steps += longest - depths.get(set) + 1L;
        if (steps > MOST_STEPS) {
          throw new ConfigurationException(
              "the pattern is too intricate for strings of up to %d characters. Lower maxLength, or write + with maxLength for a long repetition."
                  .formatted(longest));
        }
        moves.add(depths.get(set) < longest ? movesOf(set) : new TreeMap<>());
      }
      List<Suffixes> found = new ArrayList<>();
      List<Suffixes> shorter = List.of();
      for (int length = 0; length <= longest; length++) {
        List<Suffixes> row = new ArrayList<>();
        for (int set = 0; set < sets.size() && depths.get(set) + length <= longest; set++) {
          row.add(
              length > 0
                  ? prefixed(moves.get(set), shorter)
                  : sets.get(set).stream().anyMatch(State::isAccept) ? empty : none);
        }
        found.add(row.get(0));
        shorter = row;
      }
      return found;
    }

    private int numberOf(Set<State> states, int depth) {
      return numbers.computeIfAbsent(
          states,
          unused -> {
            sets.add(states);
            depths.add(depth);
            return sets.size() - 1;
          });
    }

    private NavigableMap<Integer, Integer> movesOf(int set) {
      List<Transition> transitions =
          sets.get(set).stream().flatMap(state -> state.getTransitions().stream()).toList();
      NavigableMap<Integer, Integer> targets = new TreeMap<>();
      for (int letter :
          transitions.stream()
              .flatMapToInt(it -> IntStream.of(it.getMin(), it.getMax() + 1))
              .sorted()
              .distinct()
              .toArray()) {
        Set<State> next =
            transitions.stream()
                .filter(it -> it.getMin() <= letter && letter <= it.getMax())
                .map(Transition::getDest)
                .collect(Collectors.toSet());
        targets.put(letter, numberOf(next, depths.get(set) + 1));
      }
      return targets;
    }

    private Suffixes prefixed(NavigableMap<Integer, Integer> targets, List<Suffixes> shorter) {
      List<Edge> edges = new ArrayList<>();
      BigInteger count = BigInteger.ZERO;
      for (Map.Entry<Integer, Integer> move : targets.entrySet()) {
        Suffixes rest = shorter.get(move.getValue());
        if (rest != none) {
          int end = targets.higherKey(move.getKey());
          Edge last = edges.isEmpty() ? null : edges.get(edges.size() - 1);
          boolean joins = last != null && last.rest == rest && last.to + 1 == move.getKey();
          edges.add(
              new Edge(joins ? edges.remove(edges.size() - 1).from : move.getKey(), end - 1, rest));
          count = count.add(rest.count.multiply(BigInteger.valueOf(end - move.getKey())));
        }
      }
      BigInteger total = count;
      return edges.isEmpty()
          ? none
          : distinct.computeIfAbsent(
              edges, unused -> new Suffixes(distinct.size() + 2, edges, total));
    }
  }
}
