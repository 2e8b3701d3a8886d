package io.github.junitreliability.analysis.probe;

import io.github.junitreliability.analysis.population.Population;
import io.github.junitreliability.analysis.realrun.RealRuns;
import io.github.junitreliability.analysis.tally.Tallies;
import io.github.junitreliability.analysis.tally.Tally;
import io.github.junitreliability.analysis.task.Alarm;
import io.github.junitreliability.analysis.task.Deadlines;
import io.github.junitreliability.analysis.task.Decider;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.concrete.Ending;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/**
 * Tries edge values and seeded draws under each profile. Its first turn is short, since a quick
 * enumeration may make the second needless.
 */
public final class Prober implements Decider {
  private static final int FIRST_PROBES = 40;
  private static final int PROBES = 1_000;
  private static final int PROBES_WITH_SIDE_EFFECTS = 30;

  /** After a failure, these may find a simpler one, or one of another kind. */
  private static final int PROBES_AFTER_FAILURE = 50;

  private static final double SECONDS = 0.7;
  private static final int MOST_TIMEOUTS = 6;
  private static final int MOST_UNDECIDED_AT_FIRST = 10;

  private final Task task;
  private final Tallies tallies;
  private final RealRuns runs;
  private final FailureConfirmer confirmer;
  private final BooleanSupplier needed;
  private final Map<Tally, Hunt> hunts = new HashMap<>();
  private int turns;
  private boolean cutShort;

  /** A prober that stops as soon as it is no longer needed. */
  public Prober(
      Task task,
      Tallies tallies,
      RealRuns runs,
      FailureConfirmer confirmer,
      BooleanSupplier needed) {
    this.task = task;
    this.tallies = tallies;
    this.runs = runs;
    this.confirmer = confirmer;
    this.needed = needed;
  }

  @Override
  public String name() {
    return "probe";
  }

  @Override
  public boolean hasWork() {
    return turns < 2 && task.probes() && needed.getAsBoolean();
  }

  /** Whether the clock, and not their number, ended the probes. */
  public boolean wasCutShort() {
    return cutShort;
  }

  @Override
  public void work(long until) {
    boolean first = turns++ == 0;
    for (Tally tally : tallies.all()) {
      Alarm.by(
          until,
          () -> {
            Hunt hunt = hunts.computeIfAbsent(tally, Hunt::new);
            runs.probing(() -> hunt.goOn(first ? FIRST_PROBES : PROBES, until));
          });
      // A simpler example may yet be found, unless probing has to stop.
      Hunt hunt = Objects.requireNonNull(hunts.get(tally));
      for (Attempt failing : first && !hunt.ended ? List.<Attempt>of() : hunt.found) {
        if (needed.getAsBoolean()) {
          confirmer.enter(tally, failing);
        }
      }
    }
  }

  /** The probes of one profile. */
  private final class Hunt {
    /** The simplest failure of each kind. */
    final List<Attempt> found = new ArrayList<>();

    private final Neighbourhood neighbourhood;
    private final ProbeSource source;
    private int made;
    private int enough = PROBES;
    private int timeouts;
    private boolean decidedAny;
    private boolean ended;

    Hunt(Tally tally) {
      Population population =
          new Population(Objects.requireNonNull(tallies.support()), task.inputs(), tally.measure());
      neighbourhood = confirmer.neighbourhood(tally);
      source = new ProbeSource(task.inputs(), population, tally.measure(), neighbourhood);
      ended = population.isEmpty();
    }

    void goOn(int most, long latest) {
      long until = latest;
      for (boolean begun = false;
          !ended && made < Math.min(most, enough) && needed.getAsBoolean();
          begun = true) {
        // If this run cannot be stopped, no other is made.
        ended = true;
        Attempt attempt = source.next(confirmer::attempt);
        // The clock starts after the first run, which may wait for a framework to start.
        until = begun ? until : Deadlines.within(SECONDS / tallies.all().size(), latest);
        ended =
            attempt == null
                || !keep(attempt)
                || !runs.arePossible()
                || (runs.haveSideEffects() && runs.probes() >= PROBES_WITH_SIDE_EFFECTS);
        if (!ended && Deadlines.isOver(until)) {
          cutShort = true;
          return;
        }
      }
    }

    /** Says whether more probes are worth making. */
    private boolean keep(Attempt attempt) {
      made++;
      if (attempt.failure() != null) {
        found.replaceAll(
            known ->
                attempt.failsLike(known)
                        && neighbourhood.isSimpler(attempt.candidate(), known.candidate())
                    ? attempt
                    : known);
        if (found.stream().noneMatch(attempt::failsLike)) {
          found.add(attempt);
          enough = made + PROBES_AFTER_FAILURE;
        }
      }
      Ending ending = attempt.run().ending();
      decidedAny |= attempt.failure() != null || !(ending instanceof Ending.Unknown);
      if (ending.isUnknownFor(Ending.Cause.HUNG)) {
        cutShort |= attempt.failure() == null;
        timeouts += attempt.failure() == null ? 1 : MOST_TIMEOUTS;
        if (timeouts >= MOST_TIMEOUTS / 2) {
          source.leaveOutLargeEdges();
        }
      }
      return timeouts < MOST_TIMEOUTS && (decidedAny || made < MOST_UNDECIDED_AT_FIRST);
    }
  }
}
