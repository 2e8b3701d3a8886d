package io.github.junitreliability.explore;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.explore.harness.Driver;
import io.github.junitreliability.explore.harness.Endings;
import io.github.junitreliability.explore.markov.MarkovChain;
import io.github.junitreliability.explore.merge.Arrival;
import io.github.junitreliability.explore.merge.MergePoints;
import io.github.junitreliability.explore.state.ExecutionState;
import io.github.junitreliability.explore.state.PathConstraints;
import io.github.junitreliability.explore.state.Program;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.PathSink;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.vm.grey.Unmodelled;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Directs one exploration in rounds. A round runs a fixed number of jobs and takes in their results
 * in a fixed order, so what is found does not depend on the number of workers.
 */
final class Search {
  /** The instructions that are still spent once every verdict is settled. */
  private static final long AFTER_SETTLING = 20_000_000;

  private static final int JOBS = 8;
  private static final long LEAST_QUOTA = 2_000;
  private static final long MOST_QUOTA = 500_000;

  /** What a branch loses in priority by using up a quota, so that a long run starves no other. */
  private static final double AGEING = 0.05;

  private static final int MOST_OPEN_REPORTED = 256;

  private final Driver driver;
  private final boolean hasUsageModel;
  private final PathSink sink;
  private final WorkerPool crew;
  private final Frontier frontier = new Frontier();
  private final MarkovChain chain;
  private final MergePoints meetings;
  private final List<PathConstraints> ready = new ArrayList<>();
  private long work;
  private boolean usedUsage;
  private boolean usedThreads;

  Search(Program program, Driver driver, PathSink sink, WorkerPool crew) {
    this.driver = driver;
    this.hasUsageModel = program.hasUsageModel();
    this.sink = sink;
    this.crew = crew;
    this.chain = new MarkovChain(sink);
    this.meetings =
        new MergePoints(chain, sink, crew::runAll, program.maxDepth() < Integer.MAX_VALUE);
  }

  /** The inputs with which a prelude has come to its end. */
  List<PathConstraints> ready() {
    return ready;
  }

  Explorer.Ending run(List<PathConstraints> starts) {
    Deque<PathConstraints> waiting = new ArrayDeque<>(starts);
    Explorer.Ending ending;
    try {
      ending = search(waiting);
    } catch (OutOfMemoryError e) {
      ending = Explorer.Ending.MEMORY;
    } catch (Unmodelled e) {
      Outcome grey =
          new Outcome.Grey(
              Undecided.NOT_MODELLED, String.valueOf(e.getMessage()), null, UsageContext.NONE);
      waiting.forEach(trail -> sink.accept(trail.label(grey)));
      return Explorer.Ending.COMPLETE;
    }
    chain.solve();
    if (crew.ending() != null) {
      ending = crew.ending();
      crew.windUp();
    }
    if (hasUsageModel) {
      chain.deliverLikeliestFailure();
    }
    if (driver.followsServices() && (usedThreads || !usedUsage)) {
      sink.pass(new PathEvent(Region.all(), BigFraction.ONE, new PathEvent.CallsUncounted()));
    }
    meetings.drainTo(frontier::add);
    for (int i = 0; i < MOST_OPEN_REPORTED && !frontier.isEmpty(); i++) {
      sink.accept(unexplored(frontier.take()));
    }
    return ending;
  }

  private Explorer.Ending search(Deque<PathConstraints> waiting) {
    long settledAt = -1;
    while (!frontier.isEmpty() || !meetings.isEmpty() || !waiting.isEmpty()) {
      if (MemoryWatch.isShort()) {
        crew.end(Explorer.Ending.MEMORY);
      }
      Explorer.Ending forced = crew.ending();
      if (forced != null) {
        return forced;
      }
      long done = work + chain.work();
      settledAt = settledAt < 0 && sink.settled() ? done : settledAt;
      if (settledAt >= 0 && done - settledAt > AFTER_SETTLING) {
        return Explorer.Ending.SETTLED;
      }
      for (int i = 0; i < JOBS * JOBS && !waiting.isEmpty(); i++) {
        ExecutionState branch = new ExecutionState(waiting.element(), driver.followsServices());
        driver.start(branch.machine);
        waiting.remove();
        branch.watch.restart(branch.machine);
        enqueue(branch);
      }
      if (meetings.isDue(frontier.isEmpty(), frontier.best(), work)) {
        for (ExecutionState branch : meetings.release(work)) {
          enqueue(branch);
        }
        chain.solveIfGrown();
      }
      round();
    }
    return Explorer.Ending.COMPLETE;
  }

  private void round() {
    long quota = Math.max(LEAST_QUOTA, Math.min(MOST_QUOTA, work / (JOBS * JOBS)));
    List<Job> jobs = new ArrayList<>();
    List<ExecutionState> roots = new ArrayList<>();
    List<PathConstraints> before = new ArrayList<>();
    while (jobs.size() < JOBS && !frontier.isEmpty()) {
      ExecutionState root = frontier.take();
      roots.add(root);
      before.add(root.trail);
      jobs.add(new Job(root, meetings, crew, quota));
    }
    crew.runAll(jobs);
    for (int i = 0; i < jobs.size(); i++) {
      Job job = jobs.get(i);
      work += job.work;
      usedUsage |= job.usedUsage;
      usedThreads |= job.usedThreads;
      job.findings.forEach(chain::deliver);
      ready.addAll(job.ready);
      for (Arrival arrival : job.arrivals) {
        arrival.branch().priority = priority(arrival.branch());
        meetings.park(arrival);
      }
      for (Iterator<ExecutionState> open = job.open.descendingIterator(); open.hasNext(); ) {
        ExecutionState branch = open.next();
        boolean same = branch == roots.get(i) && branch.trail == before.get(i);
        branch.priority = same ? branch.priority - AGEING : priority(branch);
        frontier.add(branch);
      }
    }
  }

  private void enqueue(ExecutionState branch) {
    branch.priority = priority(branch);
    frontier.add(branch);
  }

  private double priority(ExecutionState branch) {
    return sink.priority(branch.trail.region()) + branch.trail.structures().logShare();
  }

  private static LabelledPath unexplored(ExecutionState branch) {
    if (branch.machine.threads.size() == 1) {
      return branch.trail.label(Endings.grey(branch, Undecided.UNEXPLORED, "was still running"));
    }
    Outcome open =
        Endings.grey(branch, Undecided.SCHEDULE, "has schedules that were still unexplored");
    return branch.world == null
        ? branch.trail.label(open)
        : branch.trail.label(branch.world.abandon(open));
  }
}
