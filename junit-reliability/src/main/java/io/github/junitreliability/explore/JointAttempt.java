package io.github.junitreliability.explore;

import io.github.junitreliability.explore.joint.JointSearch;
import io.github.junitreliability.explore.state.Program;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.path.ExplorationControl;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.PathSink;
import io.github.junitreliability.path.Timers;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/**
 * Runs a {@link JointSearch} beside the search of separate paths, once that has had its chance. It
 * ends that search if it has the whole answer first.
 */
final class JointAttempt implements AutoCloseable {
  private static final long DELAY_MILLIS = 500;

  /** About ten seconds of work. */
  private static final long STEPS = 200_000_000;

  private final CountDownLatch due = new CountDownLatch(1);
  private final FutureTask<Boolean> task;
  private final Thread thread;
  private final Future<?> starter;
  private final PathSink sink;
  private boolean started;

  JointAttempt(Program program, PathSink sink, WorkerPool workers) {
    this.sink = sink;
    this.task =
        new FutureTask<>(
            () -> {
              boolean alone = awaitTurn(workers.control());
              JointSearch.Result result =
                  sink.wantsWholeAnswer()
                      ? workers.inPlaceOfWorker(() -> JointSearch.run(program, STEPS)).orElse(null)
                      : null;
              if (result == null || Thread.currentThread().isInterrupted()) {
                return false;
              }
              result.remarks().forEach(remark -> sink.pass(PathEvent.of(remark)));
              boolean taken = sink.supersede(result.paths());
              if (taken && !alone) {
                workers.end(Explorer.Ending.COMPLETE);
              }
              return taken;
            });
    this.thread = workers.newThread(task);
    this.starter = Timers.after(TimeUnit.MILLISECONDS.toNanos(DELAY_MILLIS), this::start);
  }

  private synchronized void start() {
    if (!started) {
      started = true;
      thread.start();
    }
  }

  /**
   * Says whether the separate paths have ended. While a few of them run long concrete code, this
   * would only do the same again.
   */
  private boolean awaitTurn(ExplorationControl control) throws InterruptedException {
    boolean ended = due.getCount() == 0;
    while (!ended && control.isOnConcreteCode()) {
      ended = due.await(DELAY_MILLIS, TimeUnit.MILLISECONDS);
    }
    return ended;
  }

  /** Waits for it, if the separate paths have ended without an exact answer. */
  void finish() {
    try {
      if (sink.wantsWholeAnswer() && !sink.settled()) {
        due.countDown();
        start();
        task.get();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      // It is reported as the attempt is closed.
    }
  }

  @Override
  public void close() {
    starter.cancel(false);
    synchronized (this) {
      started = true;
      thread.interrupt();
    }
    try {
      if (task.isDone()) {
        task.get();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof InterruptedException
          || e.getCause() instanceof ConfigurationException)) {
        sink.pass(EngineFaults.event(Objects.requireNonNull(e.getCause())));
      }
    }
  }
}
