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
import io.github.junitreliability.fraction.BigFraction;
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
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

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

  /** What a state loses in priority by using up a quota, so that a long run starves no other. */
  private static final double AGEING = 0.05;

  private static final int MOST_OPEN_REPORTED = 256;

  /**
   * Leaves out the structures of which more nodes are read, and ends after so many instructions.
   */
  record Bound(int nodes, long work) {
    static final Bound NONE = new Bound(Integer.MAX_VALUE, Long.MAX_VALUE);

    boolean leavesOut(ExecutionState state) {
      return nodes < Integer.MAX_VALUE && state.constraints.structures().nodesRead() > nodes;
    }
  }

  private final Bound bound;
  private final Driver driver;
  private final boolean paced;
  private final boolean hasUsageModel;
  private final PathSink sink;
  private final WorkerPool workers;
  private final Frontier frontier = new Frontier();
  private final MarkovChain chain;
  private final MergePoints mergePoints;
  private final List<PathConstraints> ready = new ArrayList<>();
  private final BitSet covered = new BitSet();
  private final Set<PathEvent.Remark> remarked = new HashSet<>();
  private long work;
  private boolean usedUsage;
  private boolean usedThreads;

  Search(Program program, Driver driver, PathSink sink, WorkerPool workers, Bound bound) {
    this.bound = bound;
    this.driver = driver;
    this.paced = driver.runsTest() && bound.equals(Bound.NONE);
    this.hasUsageModel = program.hasUsageModel();
    this.sink = sink;
    this.workers = workers;
    this.chain = new MarkovChain(sink);
    this.mergePoints =
        new MergePoints(
            chain,
            sink,
            workers::runAll,
            workers.control().merges,
            program.maxDepth() < Integer.MAX_VALUE);
  }

  /** The inputs with which the invariant pass has come to its end. */
  List<PathConstraints> ready() {
    return ready;
  }

  /** The instructions so far. */
  long work() {
    return work;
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
      waiting.forEach(constraints -> sink.accept(constraints.label(grey)));
      return Explorer.Ending.COMPLETE;
    }
    chain.finish();
    if (workers.ending() != null) {
      ending = workers.ending();
      workers.windUp();
    }
    if (hasUsageModel) {
      chain.deliverLikeliestFailure();
    }
    if (driver.followsServices() && (usedThreads || !usedUsage)) {
      sink.pass(new PathEvent(Region.all(), BigFraction.ONE, new PathEvent.CallsUncounted()));
    }
    mergePoints.drainTo(frontier::add);
    for (int i = 0; i < MOST_OPEN_REPORTED && !frontier.isEmpty(); i++) {
      ExecutionState state = frontier.take();
      if (state.interleavings != null) {
        state.interleavings.remarks().forEach(remark -> sink.pass(PathEvent.of(remark)));
      }
      sink.accept(unexplored(state));
    }
    return ending;
  }

  private Explorer.Ending search(Deque<PathConstraints> waiting) {
    long settledAt = -1;

    while (!frontier.isEmpty() || !mergePoints.isEmpty() || !waiting.isEmpty()) {
      if (MemoryWatch.isShort()) {
        workers.end(Explorer.Ending.MEMORY);
      }
      Explorer.Ending forced = workers.ending();
      if (forced != null) {
        return forced;
      }
      long done = work + chain.work();
      settledAt = settledAt < 0 && sink.settled() ? done : settledAt;
      if (done > bound.work() || (settledAt >= 0 && done - settledAt > AFTER_SETTLING)) {
        return Explorer.Ending.SETTLED;
      }
      if (settledAt < 0 && paced) {
        workers.control().awaitLeave(done);
      }
      for (int i = 0; i < JOBS * JOBS && !waiting.isEmpty(); i++) {
        ExecutionState state = new ExecutionState(waiting.element(), driver.followsServices());
        driver.start(state.machine);
        waiting.remove();
        state.nonTermination.restart(state.machine);
        enqueue(state);
      }
      if (mergePoints.isDue(frontier.isEmpty(), frontier.best(), work)) {
        for (ExecutionState state : mergePoints.release(work)) {
          enqueue(state);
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
      before.add(root.constraints);
      jobs.add(
          new Job(
              root,
              driver,
              new JobObserver(paced ? covered : null),
              mergePoints,
              workers,
              quota,
              bound));
    }
    workers.runAll(jobs, () -> deliver(jobs.get(0)));
    for (int i = 0; i < jobs.size(); i++) {
      Job job = jobs.get(i);
      work += job.work;
      usedUsage |= job.usedUsage;
      usedThreads |= job.usedThreads;
      if (i > 0) {
        deliver(job);
      }
      cover(job.observer.branches);
      ready.addAll(job.ready);
      for (Arrival arrival : job.arrivals) {
        arrival.state().priority = priority(arrival.state());
        mergePoints.park(arrival);
      }
      for (Iterator<ExecutionState> open = job.open.descendingIterator(); open.hasNext(); ) {
        ExecutionState state = open.next();
        boolean same = state == roots.get(i) && state.constraints == before.get(i);
        state.priority = same ? state.priority - AGEING : priority(state);
        frontier.add(state);
      }
    }
  }

  /** Remarks come first, so that no path is counted without the assumptions that it rests on. */
  private void deliver(Job job) {
    for (PathEvent.Remark remark : job.observer.remarks) {
      if (remarked.add(remark)) {
        sink.pass(PathEvent.of(remark));
      }
    }
    job.findings.forEach(chain::deliver);
  }

  private void cover(Map<Integer, PathConstraints> branches) {
    PathConstraints last = null;
    for (Map.Entry<Integer, PathConstraints> branch : branches.entrySet()) {
      if (!covered.get(branch.getKey()) && branch.getValue() != last) {
        last = branch.getValue();
        sink.pass(PathEvent.of(new PathEvent.NewBranch(last.label(Outcome.SUCCESS).inputs())));
      }
      covered.set(branch.getKey());
    }
  }

  private void enqueue(ExecutionState state) {
    state.priority = priority(state);
    frontier.add(state);
  }

  private double priority(ExecutionState state) {
    return sink.priority(state.constraints.region()) + state.constraints.structures().logShare();
  }

  private static LabelledPath unexplored(ExecutionState state) {
    if (state.machine.threads.size() == 1) {
      return state.constraints.label(
          Endings.grey(state, Undecided.UNEXPLORED, "was still running"));
    }
    Outcome open =
        Endings.grey(state, Undecided.SCHEDULE, "has schedules that were still unexplored");
    return state.interleavings == null || state.inUsualOrder != null
        ? state.constraints.label(open)
        : state.constraints.label(state.interleavings.abandon(open));
  }
}
