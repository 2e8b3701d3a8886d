package io.github.junitreliability.explore.threads;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.result.Concurrency;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Operation;
import io.github.junitreliability.vm.PathContext;
import io.github.junitreliability.vm.VmThread;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a failing schedule again to word its steps. It can then try simpler ones, in which a thread
 * goes on where it was preempted or is left out, and keeps each that fails in the same way.
 */
final class Retelling implements TurnTaker {
  /** The turns that all tries together may take. */
  private static final int MOST_TURNS = 100_000;

  /** So many threads double what a turn costs. */
  private static final int THREADS_PER_TURN = 20;

  private final ThreadFindings findings;
  private final Outcome.Failure failure;
  private final boolean shortens;
  private final List<Story.Turn> turns;
  private ObjectNames names = new ObjectNames();
  private List<String> plan;
  private List<Story.Turn> best = List.of();
  private Outcome.@Nullable Failure bestFailure;
  private @Nullable Machine machine;
  private List<VmThread> runnable = List.of();
  private int followed;
  private int spent;

  /** The number of the next change to try. */
  private int change;

  Retelling(
      ThreadFindings findings, Outcome.Failure failure, List<String> schedule, boolean shortens) {
    this.findings = findings;
    this.failure = failure;
    this.plan = schedule;
    this.shortens = shortens;
    this.turns = new ArrayList<>();
  }

  /** It must be in the middle of a turn. */
  Retelling(Retelling other, ThreadFindings findings) {
    this(findings, other.failure, other.plan, other.shortens);
    turns.addAll(other.turns);
    names = other.names.copy();
    best = other.best;
    bestFailure = other.bestFailure;
    followed = other.followed;
    spent = other.spent;
    change = other.change;
  }

  @Override
  public void arrive(Machine arrived, @Nullable Outcome ending, Region region) {
    Crossroads at = findings.settle(arrived, ending, false);
    runnable = at.runnable();
    machine =
        at.ending() == null && turns.size() < 2 * Math.max(best.size(), plan.size())
            ? arrived
            : null;
    if (at.ending() instanceof Outcome.Failure again
        && again.kind() == failure.kind()
        && again.exception().equals(failure.exception())
        && Objects.equals(again.at(), failure.at())
        && (bestFailure == null || cost(turns) < cost(best))) {
      best = List.copyOf(turns);
      bestFailure = again;
      change = 0;
    }
  }

  /** A preemption is harder to follow than any number of steps. */
  private static long cost(List<Story.Turn> turns) {
    return turns.stream().filter(Story.Turn::preempts).count() * MOST_TURNS + turns.size();
  }

  @Override
  public @Nullable Machine take(Region region, PathContext path) {
    Machine running = machine;
    if (running == null) {
      return null;
    }
    VmThread thread = planned(running);
    Operation operation = thread.pending;
    Concurrency.Step step =
        operation == null
            ? new Concurrency.Step(thread.title(), "starts", null)
            : PendingOperations.stepOf(
                thread.title(),
                operation.verb() + " " + names.subjectOf(operation, running),
                PendingOperations.lineOf(thread));
    turns.add(
        new Story.Turn(
            thread.name,
            operation,
            step,
            thread != running.thread && runnable.contains(running.thread)));
    spent += 1 + running.threads.size() / THREADS_PER_TURN;
    running.scheduling.grant(thread);
    machine = null;
    return running;
  }

  /** Past the plan's end, a thread goes on for as long as it can. */
  private VmThread planned(Machine running) {
    while (followed < plan.size()) {
      VmThread thread = running.threadNamed(plan.get(followed++));
      if (thread != null && runnable.contains(thread)) {
        return thread;
      }
    }
    return runnable.contains(running.thread) ? running.thread : runnable.get(0);
  }

  /** Plans another run, from the next arrival on; false if nothing is left to try. */
  boolean planAnother() {
    List<String> schedule = schedule();
    List<String> threads = schedule.stream().distinct().toList();
    int[] preemptions =
        IntStream.range(1, best.size()).filter(i -> best.get(i).preempts()).toArray();
    // First the schedule is cut after ever more of its preemptions, which can drop most of them at
    // once.
    int cuts = Integer.SIZE - Integer.numberOfLeadingZeros(preemptions.length);
    int nth = change - cuts;
    if (!shortens || spent > MOST_TURNS || nth >= 2 * preemptions.length + threads.size()) {
      return false;
    }
    if (nth < 0) {
      plan = schedule.subList(0, preemptions[(1 << change) - 1] + 1);
    } else if (nth < 2 * preemptions.length) {
      plan = goingOn(schedule, preemptions[nth % preemptions.length], nth < preemptions.length);
    } else {
      plan =
          schedule.stream()
              .filter(name -> !name.equals(threads.get(nth - 2 * preemptions.length)))
              .toList();
    }
    change++;
    turns.clear();
    names = new ObjectNames();
    followed = 0;
    return true;
  }

  /**
   * The schedule in which a preempted thread first has all its later turns, or its next stretch of
   * them.
   */
  private static List<String> goingOn(List<String> schedule, int preemption, boolean toTheEnd) {
    String thread = schedule.get(preemption - 1);
    List<String> rest = new ArrayList<>(schedule.subList(preemption, schedule.size()));
    List<String> changed = new ArrayList<>(schedule.subList(0, preemption));
    if (toTheEnd) {
      // Its turns stay in the rest too, for the case that it has to wait.
      changed.addAll(Collections.nCopies(Collections.frequency(rest, thread) + 1, thread));
    }
    for (int at = rest.indexOf(thread);
        !toTheEnd && at >= 0 && at < rest.size() && rest.get(at).equals(thread); ) {
      changed.add(rest.remove(at));
    }
    changed.addAll(rest);
    return changed;
  }

  List<String> schedule() {
    return best.stream().map(Story.Turn::thread).toList();
  }

  /** The failure with its steps; null if the schedule has not led to it. */
  Outcome.@Nullable Failure told() {
    return bestFailure == null ? null : bestFailure.with(Story.of(best, bestFailure));
  }
}
