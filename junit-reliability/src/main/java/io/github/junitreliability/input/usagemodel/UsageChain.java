package io.github.junitreliability.input.usagemodel;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.distribution.Weights;
import io.github.junitreliability.input.file.ModelFiles;
import io.github.junitreliability.input.file.TableOptions;
import io.github.junitreliability.input.file.TextFile;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.syntax.Transition;
import io.github.junitreliability.term.WeightFunction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A Markov usage chain. A use is a walk from state 0 to a state with no outgoing arcs. */
public final class UsageChain {
  private static final int MOST_ARCS = 100_000;

  private final List<String> assumptions;
  private final List<String> states;
  private final List<List<Arc>> outgoing;

  /** A step between states, which are given by their positions in {@link #states}. */
  public record Arc(int from, String stimulus, int to, BigFraction probability) {}

  private UsageChain(List<String> states, List<List<Arc>> outgoing, List<String> assumptions) {
    this.assumptions = assumptions;
    this.states = states;
    this.outgoing = outgoing;
  }

  /** The chain that a file gives, with each stimulus normalised by {@code spelling}. */
  public static UsageChain read(
      TextFile file, UnaryOperator<String> spelling, TableOptions options) {
    ModelFiles.Model model = ModelFiles.read(file, spelling, options);
    UsageChain chain = ConfigurationException.at(file.name(), () -> of(model.arcs()));
    List<String> assumptions = new ArrayList<>(model.assumptions());
    if (model.uses() > 0) {
      assumptions.add(
          0,
          String.format(Locale.ROOT, "the %,d uses in %s are typical", model.uses(), file.name()));
    }
    return new UsageChain(chain.states, chain.outgoing, List.copyOf(assumptions));
  }

  /** What it rests on, if it was estimated from a log, as phrases that complete "assumes that". */
  public List<String> assumptions() {
    return assumptions;
  }

  /** The chain of transitions such as {@code shop -ADD-> shop : 1/2}. */
  public static UsageChain parse(List<String> transitions) {
    return of(transitions.stream().map(Transition::parse).toList());
  }

  public static UsageChain of(List<Transition> transitions) {
    if (transitions.isEmpty() || transitions.size() > MOST_ARCS) {
      throw new ConfigurationException(
          "a usage model has from 1 to "
              + MOST_ARCS
              + " transitions, not "
              + transitions.size()
              + ".");
    }
    Map<String, List<Transition>> byState = new LinkedHashMap<>();
    for (Transition transition : transitions) {
      byState.computeIfAbsent(transition.from(), state -> new ArrayList<>()).add(transition);
      byState.computeIfAbsent(transition.to(), state -> new ArrayList<>());
    }
    Map<String, Integer> positions = new HashMap<>();
    byState.keySet().forEach(state -> positions.put(state, positions.size()));
    List<List<Arc>> outgoing = new ArrayList<>();
    byState.forEach((state, ways) -> outgoing.add(arcs(state, ways, positions)));
    UsageChain chain = new UsageChain(List.copyOf(byState.keySet()), outgoing, List.of());
    chain.checkConnections();
    return chain;
  }

  private static List<Arc> arcs(
      String state, List<Transition> ways, Map<String, Integer> positions) {
    BigFraction sum = BigFraction.ZERO;
    int open = 0;
    Set<List<String>> seen = new HashSet<>();
    for (Transition way : ways) {
      if (!seen.add(List.of(way.stimulus(), way.to()))) {
        throw new ConfigurationException(
            "%s -%s-> %s is given twice. Keep one.".formatted(state, way.stimulus(), way.to()));
      }
      BigFraction given = way.probability();
      open += given == null ? 1 : 0;
      sum = given == null ? sum : sum.add(given);
    }
    BigFraction left = BigFraction.ONE.subtract(sum);
    if (!ways.isEmpty() && Decimals.sign(left) != Integer.signum(open)) {
      throw new ConfigurationException(
          "the probabilities out of state %s sum to %s%s."
              .formatted(
                  quote(state),
                  Decimals.text(sum),
                  open == 0
                      ? ". Make them sum to 1, or leave one out"
                      : ", which leaves nothing for its arcs without one. Lower them"));
    }
    List<Arc> arcs = new ArrayList<>();
    for (Transition way : ways) {
      BigFraction given = way.probability();
      arcs.add(
          new Arc(
              Objects.requireNonNull(positions.get(state)),
              way.stimulus(),
              Objects.requireNonNull(positions.get(way.to())),
              given == null ? left.divide(open) : given));
    }
    return List.copyOf(arcs);
  }

  private void checkConnections() {
    Map<Integer, List<Integer>> next = new HashMap<>();
    Map<Integer, List<Integer>> previous = new HashMap<>();
    for (Arc arc : arcs()) {
      next.computeIfAbsent(arc.from(), state -> new ArrayList<>()).add(arc.to());
      if (Decimals.sign(arc.probability()) > 0) {
        previous.computeIfAbsent(arc.to(), state -> new ArrayList<>()).add(arc.from());
      }
    }
    List<Integer> ends = IntStream.range(0, states.size()).filter(this::isEnd).boxed().toList();
    checkSpelling(ends);
    requireAllReached(
        ends, previous, "cannot reach the end of a use. Add a path to a state with no way out.");
    requireAllReached(
        List.of(0),
        next,
        "cannot be reached from the first state, "
            + quote(states.get(0))
            + ". Check its spelling.");
  }

  /**
   * Rejects a likely misspelt state, which has no outgoing arcs and so would silently end a use.
   */
  private void checkSpelling(List<Integer> ends) {
    Map<String, String> names = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    arcs().forEach(arc -> names.put(states.get(arc.from()), states.get(arc.from())));
    for (int end : ends) {
      String other = names.get(states.get(end));
      if (other != null) {
        throw new ConfigurationException(
            "the states %s and %s differ only in letter case. Spell them alike, or rename one."
                .formatted(quote(other), quote(states.get(end))));
      }
    }
  }

  private void requireAllReached(
      List<Integer> starts, Map<Integer, List<Integer>> steps, String fault) {
    BitSet reached = new BitSet();
    for (Deque<Integer> open = new ArrayDeque<>(starts); !open.isEmpty(); ) {
      int state = open.pop();
      if (!reached.get(state)) {
        reached.set(state);
        open.addAll(steps.getOrDefault(state, List.of()));
      }
    }
    if (reached.nextClearBit(0) < states.size()) {
      throw new ConfigurationException(
          "state " + quote(states.get(reached.nextClearBit(0))) + " " + fault);
    }
  }

  /** The states' names, in the order in which they were first named. */
  public List<String> states() {
    return states;
  }

  /** All arcs, by the state that they leave. */
  public List<Arc> arcs() {
    return outgoing.stream().flatMap(List::stream).toList();
  }

  /** The arcs out of a state. A step's draw is a position in this list. */
  public List<Arc> arcsFrom(int state) {
    return outgoing.get(state);
  }

  /** Whether a use ends in this state. */
  public boolean isEnd(int state) {
    return outgoing.get(state).isEmpty();
  }

  /**
   * The weights of the draw that chooses among a state's outgoing arcs, of which there must be
   * some.
   */
  public WeightFunction distribution(int state) {
    return Weights.table(outgoing.get(state).stream().map(Arc::probability).toList());
  }

  /**
   * Whether a use can come back to a state. By Kahn's algorithm, only the others can be taken away.
   */
  public boolean hasCycle() {
    int[] incoming = new int[states().size()];
    arcs().forEach(arc -> incoming[arc.to()]++);
    List<Integer> free = new ArrayList<>(incoming[0] == 0 ? List.of(0) : List.of());
    for (int i = 0; i < free.size(); i++) {
      for (Arc arc : arcsFrom(free.get(i))) {
        if (--incoming[arc.to()] == 0) {
          free.add(arc.to());
        }
      }
    }
    return free.size() < incoming.length;
  }
}
