package io.github.junitreliability.explore.threads;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.PathContext;
import io.github.junitreliability.vm.VmThread;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Seeded schedules by priorities (Burckhardt and others, "A Randomized Scheduler with Probabilistic
 * Guarantees of Finding Bugs", 2010): the highest thread that can run does, and at a few random
 * turns it becomes the lowest. Every fourth run picks any thread at each turn instead. They prove
 * nothing.
 */
final class RandomSchedules implements TurnTaker {
  private static final int MOST_CHANGES = 4;
  private static final int MOST_TURNS = 20_000;

  /** A thread that has had so many turns in a row may be spinning, and gives way. */
  private static final int LONGEST_STREAK = 200;

  private final ThreadFindings findings;
  private final Map<String, Long> priorities;
  private final List<String> schedule;
  private @Nullable Machine machine;
  private List<VmThread> runnable = List.of();
  private long seed;
  private int runs;
  private int streak;

  /** The turns of the longest run that has ended. */
  private int length = 1;

  /** How a run has ended that is all that the test's measure needs. */
  @Nullable Outcome found;

  RandomSchedules(ThreadFindings findings) {
    this.findings = findings;
    this.priorities = new HashMap<>();
    this.schedule = new ArrayList<>();
  }

  /** It must be in the middle of a turn, or between two runs. */
  RandomSchedules(RandomSchedules other, ThreadFindings findings) {
    this.findings = findings;
    this.priorities = new HashMap<>(other.priorities);
    this.schedule = new ArrayList<>(other.schedule);
    this.seed = other.seed;
    this.runs = other.runs;
    this.streak = other.streak;
    this.length = other.length;
    this.found = other.found;
  }

  /** Begins another run, at the next arrival. */
  void reset() {
    priorities.clear();
    schedule.clear();
    runs++;
  }

  /** The threads that have had the turns of the last run. */
  List<String> schedule() {
    return List.copyOf(schedule);
  }

  private int random(int bound) {
    return new SplittableRandom(seed++).nextInt(bound);
  }

  @Override
  public void arrive(Machine arrived, @Nullable Outcome ending, Region region) {
    Crossroads at = findings.settle(arrived, ending, false);
    machine = at.ending() == null && schedule.size() < MOST_TURNS ? arrived : null;
    runnable = at.runnable();
    if (at.ending() != null) {
      length = Math.max(length, schedule.size());
      found = findings.decides(at.ending()) ? at.ending() : null;
    }
  }

  @Override
  public @Nullable Machine take(Region region, PathContext path) {
    Machine running = machine;
    if (running == null) {
      return null;
    }
    VmThread thread = runs % MOST_CHANGES == 0 ? runnable.get(random(runnable.size())) : highest();
    streak = thread == running.thread ? streak + 1 : 0;
    if (streak > LONGEST_STREAK || random(length) < runs % MOST_CHANGES) {
      priorities.put(thread.name, -1L - schedule.size());
    }
    schedule.add(thread.name);
    running.scheduling.grant(thread);
    machine = null;
    return running;
  }

  private VmThread highest() {
    runnable.forEach(
        thread ->
            priorities.computeIfAbsent(thread.name, unused -> (long) random(Integer.MAX_VALUE)));
    return Collections.max(runnable, Comparator.comparing(thread -> priorities.get(thread.name)));
  }
}
