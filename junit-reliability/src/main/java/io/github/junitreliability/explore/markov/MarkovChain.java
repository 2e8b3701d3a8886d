package io.github.junitreliability.explore.markov;

import io.github.junitreliability.count.Bounds;
import io.github.junitreliability.explore.state.ChainPosition;
import io.github.junitreliability.explore.state.ExecutionState;
import io.github.junitreliability.explore.state.StimulusSequence;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.PathSink;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The states that loops over draws come back to, as a Markov chain. Each state is explored once,
 * with the inputs that reached it first. What follows it is then weighed by its visits: the mass of
 * all arrivals over the mass of the first.
 */
public final class MarkovChain {
  /** The detail of a failure that stays in a cycle of states, and so makes endlessly many draws. */
  public static final String DRAWS_FOR_EVER = "No further draw leads out of the loop.";

  private static final int COST_OF_CONDITION = 400;

  /** Reducing a fraction costs about this many instructions for each pair of its words. */
  private static final int COST_OF_WORDS = 200;

  /** A state of the chain. */
  private static final class State {
    private final ChainPosition position;
    private final BigFraction firstMass;
    private final LabelledPath ifEndless;

    /** For each state that leads here, this one's visits for one of its own. */
    private final Map<Integer, BigFraction> inflow = new LinkedHashMap<>();

    private final List<Finding> findings = new ArrayList<>();

    /** The visits that the sink has been told of. */
    private BigFraction delivered = BigFraction.ONE;

    private BigFraction endless = BigFraction.ZERO;

    private State(ChainPosition position, BigFraction firstMass, LabelledPath ifEndless) {
      this.position = position;
      this.firstMass = firstMass;
      this.ifEndless = ifEndless;
    }
  }

  private record Key(Digest state, Object structures) {}

  private final PathSink sink;
  private final Map<Key, State> byKey = new HashMap<>();
  private final List<State> states = new ArrayList<>();
  private final LikeliestFailures likeliest = new LikeliestFailures();
  private int arrivals;
  private int solvedAt;
  private long work;

  public MarkovChain(PathSink sink) {
    this.sink = sink;
  }

  /**
   * Takes in a state whose state depends on no draw, and says whether it must still be explored.
   */
  public boolean enter(ExecutionState execution, Hasher state) {
    int draws = execution.machine.thread.draws;
    if (execution.after != null && execution.after.draws() == draws) {
      // Without a draw this is no step of the chain, and may not even be a step of the program.
      return true;
    }
    LiveConditions conditions =
        LiveConditions.of(execution.constraints.region().conditions(), List.of());
    Bounds whole = execution.constraints.region().mass();
    BigFraction kept = LiveConditions.mass(conditions.kept());
    if (kept == null || !whole.isExact() || Decimals.sign(whole.lower()) == 0) {
      return true;
    }
    BigFraction mass = whole.lower().divide(kept);
    work += (long) COST_OF_CONDITION * conditions.dead().size();
    Key key =
        new Key(
            state.add(LiveConditions.digest(conditions.kept())).digest(),
            execution.constraints.structures());
    State known = byKey.get(key);
    State target = known;
    if (target == null) {
      Outcome endless =
          new Outcome.Failure(
              Outcome.Failure.Kind.ENDLESS_LOOP,
              "",
              execution.machine.top().usersLine(),
              DRAWS_FOR_EVER,
              List.of(),
              new UsageContext(execution.arc, "", ""));
      target =
          new State(
              new ChainPosition(states.size(), draws), mass, execution.constraints.label(endless));
      byKey.put(key, target);
      states.add(target);
    }
    target.inflow.merge(indexOf(execution.after), mass.divide(target.firstMass), BigFraction::add);
    likeliest.add(indexOf(execution.after), target.position.index(), execution.route());
    execution.setRoute(execution.route() == null ? null : StimulusSequence.EMPTY);
    execution.after = target.position;
    arrivals++;
    return known == null;
  }

  private static int indexOf(@Nullable ChainPosition position) {
    return position == null ? VisitEquations.CONSTANT : position.index();
  }

  /** Hands over the most probable failing sequences of stimuli that were found, if known. */
  public void deliverLikeliestFailure() {
    likeliest.passages().forEach(sink::pass);
  }

  /** Hands a finding to the sink, for all the visits that are known so far. */
  public void deliver(Finding finding) {
    send(finding, BigFraction.ONE, false);
    ChainPosition after = finding.after();
    LabelledPath path = finding.path();
    if (path != null && path.outcome() instanceof Outcome.Failure) {
      likeliest.addFailure(indexOf(after), path, finding.route());
    }
    if (after != null) {
      State state = states.get(after.index());
      state.findings.add(finding);
      send(finding, state.delivered.subtract(BigFraction.ONE), true);
    }
  }

  private void send(Finding finding, BigFraction visits, boolean repeated) {
    LabelledPath path = finding.path();
    PathEvent event = finding.event();
    if (Decimals.sign(visits) <= 0) {
      return;
    }
    if (path != null) {
      sink.accept(repeated ? repeated(path, visits) : path);
    } else if (event != null) {
      sink.pass(new PathEvent(event.region(), event.weight().multiply(visits), event.event()));
    }
  }

  private static LabelledPath repeated(LabelledPath path, BigFraction visits) {

    return new LabelledPath(
        path.region(),
        path.weight().multiply(visits),
        path.outcome(),
        LabelledPath.ANY_DEPTH,
        path.origin().notPlain());
  }

  /** The work done here so far, in instructions. */
  public long work() {
    return work;
  }

  /** Solves the chain if it has doubled since the last time. */
  public void solveIfGrown() {
    if (arrivals > 2 * solvedAt) {
      solve();
    }
  }

  /** Solves the chain as far as it is known, and delivers what is new. */
  public void solve() {
    if (arrivals == solvedAt) {
      return;
    }
    solvedAt = arrivals;
    List<VisitEquations.Visits> solution =
        VisitEquations.solve(states.stream().map(state -> state.inflow).toList());
    for (int i = 0; i < solution.size(); i++) {
      State state = states.get(i);
      VisitEquations.Visits visits = solution.get(i);
      if (visits.endless()) {
        send(
            new Finding(state.ifEndless, null, null, null),
            visits.count().subtract(state.endless),
            true);
        state.endless = visits.count();
        likeliest.addFailure(i, state.ifEndless, StimulusSequence.EMPTY);
      } else {
        BigFraction more = visits.count().subtract(state.delivered);
        state.findings.forEach(finding -> send(finding, more, true));
        state.delivered = visits.count();
      }
      long words = 1L + visits.count().getDenominator().bitLength() / Long.SIZE;
      work += COST_OF_WORDS * words * words * (state.findings.size() + state.inflow.size());
    }
  }
}
