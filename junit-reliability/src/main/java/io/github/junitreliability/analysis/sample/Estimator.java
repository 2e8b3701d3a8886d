package io.github.junitreliability.analysis.sample;

import io.github.junitreliability.analysis.probe.FailureConfirmer;
import io.github.junitreliability.analysis.realrun.RealRuns;
import io.github.junitreliability.analysis.tally.Tallies;
import io.github.junitreliability.analysis.tally.Tally;
import io.github.junitreliability.analysis.task.Deadlines;
import io.github.junitreliability.analysis.task.Decider;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.input.Parameter;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.path.LabelledPath;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Samples whatever is grey, under each profile. */
public final class Estimator implements Decider {
  /** The first members, which are drawn before any decider is given a long time. */
  private static final long OPENING = 1 << 16;

  /** The members after an exact verdict, and their most time. */
  private static final long AFTER_VERDICT = 1 << 17;

  private static final long AFTER_VERDICT_IF_SLOW = 1 << 10;
  private static final double AFTER_VERDICT_SECONDS = 0.3;

  /** The members of a sample that cannot settle anything, where nothing else is left to do. */
  private static final long AT_MOST_IN_VAIN = 1 << 23;

  private final Task task;
  private final Tallies tallies;
  private final RealRuns runs;
  private final Map<Tally, ProfileEstimator> profiles = new LinkedHashMap<>();
  private Supplier<@Nullable List<LabelledPath>> greyPaths = () -> null;
  private boolean last;
  private boolean bounded;
  private long nanosSinceBounded;
  private boolean cutShort;

  public Estimator(Task task, Tallies tallies, RealRuns runs, FailureConfirmer confirmer) {
    this.task = task;
    this.tallies = tallies;
    this.runs = runs;
    tallies
        .all()
        .forEach(
            tally ->
                profiles.put(tally, new ProfileEstimator(task, tallies, tally, runs, confirmer)));
  }

  @Override
  public String name() {
    return "sample";
  }

  /**
   * Hears that no other decider will find anything more.
   *
   * @param open gives all the paths that are open, or null if they are not known
   * @param early whether that is so with time to spare, which a sample need not use up in vain
   */
  public void isLeftAlone(Supplier<@Nullable List<LabelledPath>> open, boolean early) {
    greyPaths = open;
    last = true;
    bounded = early;
  }

  private boolean isAsked() {
    return (task.maySample() || task.probes()) && tallies.support() != null;
  }

  /** Whether every profile has its verdict, by its exact masses or its sample. */
  public boolean areAllSettled() {
    return profiles.values().stream().allMatch(ProfileEstimator::isSettled);
  }

  /** Whether a sample could give some profile its verdict. */
  public boolean maySettle() {
    return profiles.values().stream().anyMatch(it -> wants(it) && it.maySettle());
  }

  /** Whether the first members are still to be drawn. */
  public boolean isOpening() {
    return isAsked()
        && profiles.values().stream().anyMatch(it -> wants(it) && it.size() < opening());
  }

  private long opening() {
    return runs.areCheap() ? OPENING : 128;
  }

  private boolean wants(ProfileEstimator profile) {
    boolean spent =
        profile.size() >= AT_MOST_IN_VAIN || nanosSinceBounded > task.timeBudget().toNanos() / 10;
    return !profile.isSettled() && profile.canGrow() && (!bounded || !spent || profile.maySettle());
  }

  @Override
  public boolean hasWork() {
    // Runs with side effects are few, so they wait for the best population.
    return isAsked()
        && (last || !runs.haveSideEffects())
        && profiles.values().stream().anyMatch(this::wants);
  }

  @Override
  public void work(long until) {
    long start = System.nanoTime();
    ProfileEstimator next =
        profiles.values().stream()
            .filter(this::wants)
            .min(Comparator.comparingLong(ProfileEstimator::size))
            .orElse(null);
    if (next != null) {
      next.prepare(greyPaths.get(), last);
      next.grow(
          next.size() < opening()
              ? opening()
              : bounded && !next.maySettle() ? AT_MOST_IN_VAIN : Long.MAX_VALUE,
          until);
    }
    nanosSinceBounded += bounded ? System.nanoTime() - start : 0;
    cutShort |=
        nanosSinceBounded > task.timeBudget().toNanos() / 10 && next != null && !next.maySettle();
  }

  /** Gives each profile that has grey left a small sample, if it has less. */
  public void topUp(long latest) {
    for (ProfileEstimator profile : isAsked() ? profiles.values() : List.<ProfileEstimator>of()) {
      if (profile.canGrow() && profile.size() == 0) {
        profile.prepare(greyPaths.get(), true);
        // The clock starts after the first run, which may have to load classes.
        profile.grow(1, latest);
      }
      long most = runs.areCheap() ? AFTER_VERDICT : AFTER_VERDICT_IF_SLOW;
      long until =
          Deadlines.within(
              (task.maySample() && !runs.areCheap() ? 5 : 1)
                  * AFTER_VERDICT_SECONDS
                  / profiles.size(),
              latest);
      for (long before = -1;
          profile.size() > before && profile.size() < most && !Deadlines.isOver(until); ) {
        before = profile.size();
        profile.grow(most, until);
      }
      cutShort |= profile.canGrow() && profile.size() < most && Deadlines.isOver(until);
    }
  }

  /** Whether the clock, and not their number, ended some sample. */
  public boolean wasCutShort() {
    return cutShort;
  }

  /** What was found for a profile; with recorded results, what those say. */
  public Sampling conclude(Tally tally, boolean late) {
    for (Parameter parameter : task.inputs().parameters()) {
      if (parameter.type() instanceof OpaqueType.Stimuli model && model.recorded() != null) {
        return RecordedUses.analyse(model.recorded(), model.chain(), task.statisticalLevel());
      }
    }
    return Objects.requireNonNull(profiles.get(tally)).conclude(late);
  }
}
