package io.github.junitreliability.explore.markov;

import io.github.junitreliability.count.Bounds;
import io.github.junitreliability.explore.state.ChainPosition;
import io.github.junitreliability.explore.state.ExecutionState;
import io.github.junitreliability.explore.state.StimulusSequence;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.PathSink;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The states that loops over draws come back to, as a Markov chain. Each state is explored once,
 * with the inputs that reached it first. What follows it is then weighed by its visits: the mass of
 * all arrivals over the mass of the first.
 */
public final class MarkovChain {
  /** The detail of a failure that stays in a cycle of states, and so makes endlessly many draws. */
  public static final String DRAWS_FOR_EVER = "No further draw leads out of the loop.";

  private static final int COST_OF_DRAW = 400;

  /** Reducing a fraction costs about this many instructions for each pair of its words. */
  private static final int COST_OF_WORDS = 200;

  /**
   * In a chain of more states, visits with longer fractions are rounded, and the rest is summed.
   */
  private static final int FEW_STATES = 100;

  private static final int MOST_BITS = 1_000;
  private static final int KEPT_BITS = 80;
  private static final String ROUNDED =
      "The chain of states is large, so the shares of single arcs are right to 20 decimal places only. The other figures are exact.";

  /** A state of the chain. */
  private static final class State {
    private final ChainPosition position;
    private final BigFraction firstMass;
    private final LabelledPath ifEndless;

    /** For each state that leads here, the probability that it does. */
    private final Map<Integer, BigFraction> inflow = new LinkedHashMap<>();

    private final List<Finding> findings = new ArrayList<>();

    /** The visits that the sink has been told of. */
    private BigFraction delivered = BigFraction.ONE;

    /** The same for its events, which wait for the end where the visits are rounded. */
    private BigFraction passed = BigFraction.ONE;

    /** Its exact visits, if fewer were delivered. */
    private VisitEquations.@Nullable Visits rounded;

    private BigFraction endless = BigFraction.ZERO;

    private State(ChainPosition position, BigFraction firstMass, LabelledPath ifEndless) {
      this.position = position;
      this.firstMass = firstMass;
      this.ifEndless = ifEndless;
    }

    BigFraction told(Finding finding) {
      return finding.path() != null ? delivered : passed;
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
    List<Cond> conditions = LiveConditions.onParameters(execution.constraints.region());
    Bounds whole = execution.constraints.region().mass();
    BigFraction kept = LiveConditions.mass(conditions);
    if (kept == null || !whole.isExact() || Decimals.sign(whole.lower()) == 0) {
      return true;
    }
    BigFraction mass = conditions.isEmpty() ? whole.lower() : whole.lower().divide(kept);
    work += (long) COST_OF_DRAW * draws;
    Key key =
        new Key(
            state.add(LiveConditions.digest(conditions)).digest(),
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
    target.inflow.merge(
        indexOf(execution.after),
        execution.after == null ? mass : mass.divide(states.get(execution.after.index()).firstMass),
        BigFraction::add);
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
      send(finding, state.told(finding).subtract(BigFraction.ONE), true);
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
        path.weight().equals(BigFraction.ONE) ? visits : path.weight().multiply(visits),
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

  /** Solves the chain for the last time, and delivers all that is left. */
  public void finish() {
    solve();
    Remainders remainders = new Remainders();
    for (State state : states) {
      VisitEquations.Visits exact = state.rounded;
      for (Finding finding : exact == null ? List.<Finding>of() : state.findings) {
        if (Thread.currentThread().isInterrupted()) {
          return;
        }
        remainders.add(
            finding,
            state.firstMass,
            Objects.requireNonNull(exact),
            state.told(finding).multiply(state.firstMass));
      }
    }
    remainders.forEach((finding, visits) -> send(finding, visits, true));
    if (states.stream().anyMatch(state -> state.rounded != null)) {
      sink.pass(PathEvent.of(new PathEvent.Noted(ROUNDED)));
    }
  }

  /** Solves the chain as far as it is known, and delivers what is new. */
  private void solve() {
    if (arrivals == solvedAt) {
      return;
    }
    solvedAt = arrivals;
    List<VisitEquations.Visits> solution =
        VisitEquations.solve(states.stream().map(state -> state.inflow).toList());
    for (int i = 0; i < solution.size() && !Thread.currentThread().isInterrupted(); i++) {
      State state = states.get(i);
      VisitEquations.Visits visits = solution.get(i);
      boolean rounds =
          !visits.endless()
              && solution.size() > FEW_STATES
              && visits.denominator().bitLength() > MOST_BITS;
      state.rounded = rounds ? visits : null;
      if (rounds && state.findings.stream().allMatch(finding -> finding.path() == null)) {
        continue;
      }
      BigFraction count = (rounds ? roundedDown(visits) : visits.count()).divide(state.firstMass);
      if (visits.endless()) {
        send(new Finding(state.ifEndless, null, null, null), count.subtract(state.endless), true);
        state.endless = count;
        likeliest.addFailure(i, state.ifEndless, StimulusSequence.EMPTY);
      } else if (count.compareTo(state.delivered) > 0) {
        for (Finding finding : state.findings) {
          if (!rounds || finding.path() != null) {
            send(finding, count.subtract(state.told(finding)), true);
          }
        }
        state.delivered = count;
        state.passed = rounds ? state.passed : count;
      }
      long words = 1L + count.getDenominator().bitLength() / Long.SIZE;
      work += COST_OF_WORDS * words * words * (state.findings.size() + state.inflow.size());
    }
  }

  private static BigFraction roundedDown(VisitEquations.Visits visits) {
    int places =
        Math.max(0, KEPT_BITS + visits.denominator().bitLength() - visits.numerator().bitLength());
    return new BigFraction(
        visits.numerator().shiftLeft(places).divide(visits.denominator()),
        BigInteger.ONE.shiftLeft(places));
  }
}
