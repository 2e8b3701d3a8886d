package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.analysis.Progress;
import io.github.junitreliability.analysis.Task;
import io.github.junitreliability.analysis.explain.InputMapper;
import io.github.junitreliability.analysis.realrun.RealRunner;
import io.github.junitreliability.analysis.realrun.RealRuns;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.count.core.Logarithm;
import io.github.junitreliability.input.profile.Profile;
import io.github.junitreliability.input.profile.ValidInputs;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.PathSink;
import io.github.junitreliability.result.Note;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Receives the paths of one exploration, and enters each in the tally of every profile. */
public final class Tallies implements PathSink {
  private static final int MOST_FAULTS = 3;

  private final Set<String> faults = new HashSet<>();
  private final Progress progress;
  private final long deadline;
  private final boolean reweighs;
  private final Map<Tally, ThreadTally> tallies = new LinkedHashMap<>();
  private final Heaviest<LabelledPath> runnable = new Heaviest<>(RealRunner.MAX_ENUMERATED);
  private final InputMapper mapper;
  private @Nullable ValidInputs support;
  private Priorities priorities = new Priorities(List.of());
  private long paths;
  private long nextProgress;
  private boolean settled;
  private boolean changed = true;
  private long checks;
  private long questions;

  public Tallies(Task task, Progress progress, long deadline) {
    this.progress = progress;
    this.deadline = deadline;
    this.reweighs = task.hasProfile();
    this.mapper = new InputMapper(task.inputs());
    this.nextProgress = System.nanoTime() + progress.interval().toNanos();
    for (Profile profile : task.inputs().profiles()) {
      Tally tally = new Tally(task, profile);
      tallies.put(tally, new ThreadTally(task.subject().scheduling(), tally));
    }
  }

  @Override
  public void support(ValidInputs support) {
    this.support = support;
    all().forEach(tally -> tally.support(support));
    if (reweighs) {
      priorities = new Priorities(all().stream().map(Tally::measure).toList());
    }
  }

  @Override
  public void accept(LabelledPath path) {
    paths++;
    changed = true;
    if (support == null) {
      all().forEach(tally -> tally.greys().add((Outcome.Grey) path.outcome(), BigFraction.ONE));
      return;
    }
    // Open paths are grey by subtraction, and counting them would overrun a deadline that is past.
    if (!RealRuns.isOpen(path)) {
      enter(path);
    }
    if (path.outcome() instanceof Outcome.Grey grey && RealRuns.mayDecide(grey.reason())) {
      runnable.offer(path, priority(path.region()) + Logarithm.of(path.weight()));
    }
    mapper.add(path);
    tellProgress();
  }

  private void enter(LabelledPath path) {
    for (Map.Entry<Tally, ThreadTally> entry : tallies.entrySet()) {
      PathMass portion = entry.getKey().weigh(path);
      if (path.outcome() instanceof Outcome.Scheduled scheduled) {
        entry.getValue().add(path, scheduled, portion);
      } else {
        entry.getKey().add(path, path.outcome(), portion);
      }
    }
  }

  @Override
  public void pass(PathEvent passage) {
    if (!(passage.event() instanceof PathEvent.EngineFault fault)) {
      all().forEach(tally -> tally.add(passage));
    } else if (faults.size() < MOST_FAULTS && faults.add(fault.stackTrace())) {
      String text =
          "ENGINE FAULT: junit-reliability has a bug, and could not interpret some inputs. Please report it with this trace.\n"
              + fault.stackTrace();
      all().forEach(tally -> tally.notes().add(new Note(true, text)));
    }
  }

  @Override
  public double priority(Region region) {
    return priorities.of(region);
  }

  /**
   * The exact comparison is dear, so the gap between two of them grows: n questions take about 4√n.
   * Questions are counted instead of time, which keeps the result the same on every machine.
   */
  @Override
  public boolean settled() {
    tellProgress();
    if (!settled && changed && ++questions > checks / 8) {
      checks++;
      questions = 0;
      changed = false;
      settled = areSettled();
    }
    return settled;
  }

  public boolean areSettled() {
    for (Tally tally : all()) {
      if (tally.verdict(tally.totals()) == Verdict.UNDECIDED) {
        return false;
      }
    }
    return true;
  }

  public void tellProgress() {
    long now = System.nanoTime();
    if (now - nextProgress >= 0) {
      nextProgress = now + progress.interval().toNanos();
      Duration left = Duration.ofNanos(Math.max(0, deadline - now));
      for (Tally tally : all()) {
        progress
            .listener()
            .accept(new Progress.Snapshot(tally.id(), tally.totals().masses(), paths, left));
      }
    }
  }

  /** One for each profile, in order. */
  public Set<Tally> all() {
    return tallies.keySet();
  }

  public ThreadTally threads(Tally tally) {
    return Objects.requireNonNull(tallies.get(tally));
  }

  /** The grey paths that real runs may decide, heaviest first. */
  public List<LabelledPath> runnable() {
    return runnable.items();
  }

  /** The valid inputs; null if the explorer could not decide which they are. */
  public @Nullable ValidInputs support() {
    return support;
  }

  public InputMapper mapper() {
    return mapper;
  }

  public long paths() {
    return paths;
  }
}
