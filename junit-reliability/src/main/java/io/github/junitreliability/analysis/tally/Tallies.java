package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.count.core.Logarithm;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.profile.Measure;
import io.github.junitreliability.input.profile.Profile;
import io.github.junitreliability.input.profile.ValidInputs;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.PathSink;
import io.github.junitreliability.result.Note;
import io.github.junitreliability.result.Undecided;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Receives the paths of one exploration, and enters each in the tally of every profile. Its lock
 * guards those tallies, and is not held while a path is counted.
 */
public final class Tallies implements PathSink {
  private static final int MOST_FAULTS = 3;
  private static final int MOST_GREY_PATHS = 20_000;

  private final boolean reweighs;
  private final Map<Tally, ThreadTally> tallies = new LinkedHashMap<>();
  private Heaviest<LabelledPath> grey = new Heaviest<>(MOST_GREY_PATHS);
  private final PathIndex index = new PathIndex();
  private final Remarks remarks = new Remarks();
  private final Set<String> faults = new HashSet<>();
  private volatile @Nullable List<InputSet> support;
  private Priorities priorities = new Priorities(List.of());
  private long paths;
  private boolean settled;
  private boolean changed = true;
  private boolean closed;
  private boolean superseded;
  private long checks;
  private long questions;

  public Tallies(Task task) {
    this.reweighs = task.hasProfile();
    for (Profile profile : task.inputs().profiles()) {
      Tally tally = new Tally(task, profile, index);
      tallies.put(tally, new ThreadTally(task.subject().scheduling(), tally));
    }
  }

  @Override
  public void support(List<InputSet> valid) {
    ValidInputs parts =
        new ValidInputs(
            valid.stream().map(set -> new ValidInputs.Part(set.region(), set.weight())).toList());
    all().forEach(tally -> tally.support(parts));
    if (reweighs) {
      priorities = new Priorities(all().stream().map(Tally::measure).toList());
    }
    synchronized (this) {
      support = closed ? null : valid;
    }
  }

  @Override
  public void accept(LabelledPath path) {
    // Open paths are grey by subtraction, and counting them would overrun a deadline that is past.
    List<PathMass> masses = new ArrayList<>();
    for (Tally tally : support == null || path.isOpen() ? Set.<Tally>of() : all()) {
      masses.add(tally.weigh(path));
    }
    boolean mayBeRun =
        support != null
            && path.outcome() instanceof Outcome.Grey open
            && open.reason().canBeSampled();
    enter(
        path,
        masses,
        mayBeRun ? priority(path.region()) + Logarithm.of(path.weight()) : Double.NaN);
  }

  private synchronized void enter(LabelledPath path, List<PathMass> masses, double greyPriority) {
    if (closed || superseded) {
      return;
    }
    paths++;
    changed = true;
    if (support == null) {
      all().forEach(tally -> tally.greys().add((Outcome.Grey) path.outcome(), BigFraction.ONE));
      return;
    }
    if (!Double.isNaN(greyPriority)) {
      grey.offer(path, greyPriority);
    }
    if (path.isOpen()) {
      return;
    }
    index.add(path);
    Iterator<PathMass> mass = masses.iterator();
    for (Map.Entry<Tally, ThreadTally> entry : tallies.entrySet()) {
      Outcome.Grey unmet = entry.getKey().unmet();
      if (unmet != null) {
        entry.getKey().add(path, unmet, mass.next());
      } else if (path.outcome() instanceof Outcome.Scheduled scheduled) {
        entry.getValue().add(path, scheduled, mass.next());
      } else {
        entry.getKey().add(path, path.outcome(), mass.next());
      }
      entry.getKey().meet(path);
    }
  }

  /** Grey that a lack of models causes would be grey there too. */
  @Override
  public synchronized boolean wantsWholeAnswer() {
    return !closed
        && all().stream()
            .anyMatch(
                tally ->
                    tally.unmet() == null
                        && Decimals.sign(tally.explored().open()) > 0
                        && Decimals.sign(
                                tally.greys().mass(reason -> reason != Undecided.TOO_MANY_VALUES))
                            == 0);
  }

  @Override
  public boolean supersede(List<LabelledPath> whole) {
    Map<Tally, List<PathMass>> masses = new LinkedHashMap<>();
    for (Tally tally : all()) {
      List<Measure.Share> shares =
          whole.stream().map(path -> tally.measure().share(path.region())).toList();
      if (!shares.stream().allMatch(share -> share.mass().isExact())) {
        return false;
      }
      masses.put(
          tally,
          IntStream.range(0, whole.size())
              .mapToObj(i -> tally.weigh(shares.get(i), BigFraction.ONE, whole.get(i).depth()))
              .toList());
    }
    return replace(whole, masses);
  }

  private synchronized boolean replace(
      List<LabelledPath> whole, Map<Tally, List<PathMass>> masses) {
    if (!wantsWholeAnswer()) {
      return false;
    }
    superseded = true;
    changed = true;
    paths += whole.size();
    grey = new Heaviest<>(MOST_GREY_PATHS);
    whole.forEach(index::addOverlapping);
    masses.forEach((tally, own) -> tally.replacePaths(whole, own));
    return true;
  }

  @Override
  public void pass(PathEvent event) {
    if (event.event() instanceof PathEvent.EngineFault fault) {
      warnOf(fault);
      return;
    }
    if (event.event() instanceof PathEvent.Remark remark) {
      remarks.add(remark);
      return;
    }
    for (Tally tally : all()) {
      BigFraction mass = PathMass.weigh(tally.measure().mass(event.region()), event.weight());
      synchronized (this) {
        if (!closed) {
          MassSum.add(tally.events(), event.event(), mass);
        }
      }
    }
  }

  private synchronized void warnOf(PathEvent.EngineFault fault) {
    if (!closed && faults.size() < MOST_FAULTS && faults.add(fault.stackTrace())) {
      warn(
          "ENGINE FAULT: junit-reliability has a bug, and could not interpret some inputs. Please report it with this trace.\n"
              + fault.stackTrace());
    }
  }

  /** Adds a warning under every profile. */
  public synchronized void warn(String text) {
    all().forEach(tally -> tally.notes().add(new Note(true, text)));
  }

  @Override
  public double priority(Region region) {
    return priorities.of(region);
  }

  /**
   * Looks at the paths alone, since real runs come in at times that differ from machine to machine.
   * The exact comparison is dear, so the gap between two of them grows: n questions take about 4√n.
   */
  @Override
  public synchronized boolean settled() {
    if (!settled && changed && ++questions > checks / 8) {
      checks++;
      questions = 0;
      changed = false;
      settled = true;
      for (Tally tally : all()) {
        settled &= tally.isSettledBy(tally.explored(), null);
      }
    }
    return settled;
  }

  @Override
  public synchronized boolean wouldBeSettledBy(BigFraction failure) {
    return !reweighs
        && Decimals.sign(failure) > 0
        && all().stream()
            .allMatch(
                tally ->
                    tally.isSettledBy(
                        new Totals(BigFraction.ZERO, failure, BigFraction.ZERO), null));
  }

  /** Takes nothing more from the explorer, which may still be at work. */
  public synchronized void close() {
    closed = true;
  }

  /** Reads or writes the tallies while the explorer may be at work. */
  public synchronized <T> T locked(Supplier<T> action) {
    return action.get();
  }

  /** The same, without a result. */
  public synchronized void update(Runnable action) {
    action.run();
  }

  /** One for each profile, in order. */
  public Set<Tally> all() {
    return tallies.keySet();
  }

  public ThreadTally threads(Tally tally) {
    return Objects.requireNonNull(tallies.get(tally));
  }

  /** The grey paths that real runs may decide or sample, heaviest first. */
  public synchronized List<LabelledPath> greyPaths() {
    return grey.items();
  }

  /** The valid inputs; null while, or if, the explorer could not decide which they are. */
  public @Nullable List<InputSet> support() {
    return support;
  }

  public Remarks remarks() {
    return remarks;
  }

  public PathIndex index() {
    return index;
  }

  public synchronized long paths() {
    return paths;
  }
}
