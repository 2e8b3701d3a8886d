package io.github.junitreliability.explore.threads;

import io.github.junitreliability.explore.graph.StronglyConnectedComponents;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.ScheduleGraph;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.vm.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The states that a set of inputs can reach, and the turns between them. State 0 is the first. */
final class StateGraph implements ScheduleGraph {
  /** The name under which the virtual clock takes a turn. */
  static final String CLOCK = "clock";

  /**
   * A turn.
   *
   * @param operation what it does first; null if it starts the thread
   * @param turns how many turns of a schedule it stands for
   */
  record Edge(
      int from,
      String thread,
      int to,
      @Nullable Operation operation,
      @Nullable SourceLine at,
      int turns) {
    Edge leadingTo(int state, int fused) {
      return new Edge(from, thread, state, operation, at, fused);
    }
  }

  /**
   * A state.
   *
   * @param runnable the threads that can take a turn
   * @param line where the first of them stands; null once the test's own thread has ended
   */
  record State(
      List<String> runnable,
      @Nullable Outcome outcome,
      @Nullable SourceLine line,
      List<Edge> edges) {}

  private final List<State> states;
  private final List<String> threads;

  boolean mayHaveCycles = true;

  StateGraph() {
    this(new ArrayList<>(), new ArrayList<>());
  }

  private StateGraph(List<State> states, List<String> threads) {
    this.states = states;
    this.threads = threads;
  }

  StateGraph copy() {
    StateGraph copy = new StateGraph(new ArrayList<>(states), new ArrayList<>(threads));
    copy.mayHaveCycles = mayHaveCycles;
    return copy;
  }

  int add(List<String> runnable, @Nullable Outcome outcome, @Nullable SourceLine line) {
    for (String name : runnable) {
      if (!threads.contains(name)) {
        threads.add(name);
      }
    }
    states.add(new State(runnable, outcome, line, List.of()));
    return states.size() - 1;
  }

  void add(Edge edge) {
    State old = states.get(edge.from);
    List<Edge> edges = new ArrayList<>(old.edges);
    edges.add(edge);
    states.set(edge.from, new State(old.runnable, old.outcome, old.line, edges));
  }

  /** Leaves a state with the threads whose turns were taken, which stand for the others. */
  void forgetUntaken(int state) {
    State old = states.get(state);
    states.set(
        state,
        new State(old.edges.stream().map(Edge::thread).toList(), old.outcome, old.line, old.edges));
  }

  /** Lets the clock take a turn in a state. */
  void enableClock(int state) {
    State old = states.get(state);
    List<String> runnable = new ArrayList<>(old.runnable);
    runnable.add(CLOCK);
    if (!threads.contains(CLOCK)) {
      threads.add(CLOCK);
    }
    states.set(state, new State(runnable, old.outcome, old.line, old.edges));
  }

  /** Whether threads may go round for ever once the test's own has ended. */
  boolean hasCycleAfterTest() {
    if (!mayHaveCycles) {
      return false;
    }
    List<Integer> after =
        IntStream.range(0, size()).filter(state -> states.get(state).line == null).boxed().toList();
    Function<Integer, List<Integer>> successors =
        state -> states.get(state).edges.stream().map(Edge::to).toList();
    return StronglyConnectedComponents.of(after, successors::apply).stream()
        .anyMatch(
            component ->
                component.size() > 1
                    || successors.apply(component.get(0)).contains(component.get(0)));
  }

  State state(int index) {
    return states.get(index);
  }

  @Override
  public int size() {
    return states.size();
  }

  @Override
  public List<String> threads() {
    return threads;
  }

  @Override
  public int next(int state, String thread) {
    for (Edge edge : states.get(state).edges) {
      if (edge.thread.equals(thread)) {
        return edge.to;
      }
    }
    return state;
  }

  @Override
  public boolean canRun(int state, String thread) {
    return states.get(state).runnable.contains(thread);
  }

  @Override
  public @Nullable Outcome outcome(int state) {
    return states.get(state).outcome;
  }

  @Override
  public Outcome endless(int state) {
    SourceLine line = states.get(state).line;
    return line == null
        ? Outcome.SUCCESS
        : new Outcome.Failure(
            Outcome.Failure.Kind.ENDLESS_LOOP, "", line, "", List.of(), UsageContext.NONE);
  }

  /** The turns that a schedule takes from the first state. */
  List<Edge> follow(List<String> schedule) {
    List<Edge> taken = new ArrayList<>();
    int state = 0;
    for (String thread : schedule) {
      Edge edge =
          states.get(state).edges.stream()
              .filter(each -> each.thread.equals(thread))
              .findFirst()
              .orElseThrow();
      taken.add(edge);
      state = edge.to;
    }
    return taken;
  }
}
