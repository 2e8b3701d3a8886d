package io.github.junitreliability.input.file;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.Transition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The maximum-likelihood first-order Markov chain of some uses, in which a state is the last
 * stimulus. Every arc yields a stimulus, so the last stimulus of a use leads straight to the end
 * state.
 */
final class FirstOrderChain {
  private final State start = new State("start");
  private final State end = new State("end");
  private final Map<String, State> after = new HashMap<>();

  /** In the order in which they were first taken. */
  private final List<Arc> arcs = new ArrayList<>();

  /** For each unfinished use, by its number, its latest step. */
  private final List<@Nullable Step> open = new ArrayList<>();

  private long uses;

  private static final class State {
    final String name;
    final Map<String, Step> steps = new HashMap<>();

    State(String name) {
      this.name = name;
    }
  }

  /** A stimulus in a state, after which a use may go on or end. */
  private record Step(Arc onward, Arc last) {}

  private static final class Arc {
    final State from;
    final String stimulus;
    final State to;
    long count;

    Arc(State from, String stimulus, State to) {
      this.from = from;
      this.stimulus = stimulus;
      this.to = to;
    }
  }

  /** Hears of the next stimulus of a use. The unfinished uses are numbered from 0. */
  void see(int use, String stimulus) {
    while (open.size() <= use) {
      open.add(null);
    }
    Step latest = open.get(use);
    State state = latest == null ? start : take(latest.onward);
    Step step = state.steps.get(stimulus);
    if (step == null) {
      State next = after.computeIfAbsent(stimulus, name -> new State("after " + name));
      step = new Step(new Arc(state, stimulus, next), new Arc(state, stimulus, end));
      state.steps.put(stimulus, step);
    }
    open.set(use, step);
  }

  private State take(Arc arc) {
    if (arc.count++ == 0) {
      arcs.add(arc);
    }
    return arc.to;
  }

  void endUses() {
    for (Step latest : open) {
      if (latest != null) {
        take(latest.last);
        uses++;
      }
    }
    open.clear();
  }

  /** The number of uses that have ended. */
  long uses() {
    return uses;
  }

  /** The arcs, those from the start first, each weighed by how often it was taken. */
  List<Transition> counts() {
    return arcs.stream()
        .sorted(Comparator.comparing(arc -> !arc.from.equals(start)))
        .map(
            arc ->
                new Transition(
                    arc.from.name, arc.stimulus, arc.to.name, new BigFraction(arc.count)))
        .toList();
  }
}
