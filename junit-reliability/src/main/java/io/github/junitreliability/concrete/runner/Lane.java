package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.sandbox.RunMonitor;
import io.github.junitreliability.concrete.sandbox.RunnerThread;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A thread that makes direct runs, and the watchdog's view of it. All its methods are the
 * watchdog's.
 */
final class Lane {
  private static final long UNWIND_LOOKS = 200 / HangTimeout.LOOK_MILLIS;

  private final Sandboxes copies;
  private final DirectRunner runner;
  private final RunnerThread thread;
  private final BlockingQueue<Optional<Runnable>> orders = new LinkedBlockingQueue<>();

  private CompletableFuture<@Nullable Void> done = CompletableFuture.completedFuture(null);
  private long progress;
  private long looks;
  private long looksSinceStop = -1;
  private Ending.@Nullable Unknown stoppedFor;

  Lane(Sandboxes copies, int index) {
    this.copies = copies;
    this.runner = new DirectRunner(copies, index);
    this.thread = RunnerThread.of(copies.group, this::serve);
    thread.start();
  }

  private void serve() {
    while (true) {
      try {
        Optional<Runnable> order = orders.take();
        if (order.isEmpty()) {
          return;
        }
        order.get().run();
      } catch (InterruptedException late) {
        // It was meant for a run that has ended by itself.
      }
    }
  }

  /** Gives the thread some work. */
  void start(Consumer<DirectRunner> work) {
    CompletableFuture<@Nullable Void> next = new CompletableFuture<>();
    done = next;
    looks = 0;
    looksSinceStop = -1;
    orders.add(
        Optional.of(
            () -> {
              try {
                runner.resume();
                work.accept(runner);
                next.complete(null);
              } catch (Throwable thrown) {
                next.completeExceptionally(thrown);
              }
            }));
  }

  boolean isDone() {
    return done.isDone();
  }

  /** Waits for the work for as long as lies between two looks. */
  void await() throws InterruptedException {
    try {
      done.get(HangTimeout.LOOK_MILLIS, TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      // The caller asks how it went.
    }
  }

  /** Tells the timeout that the work has ended, and throws what it threw. */
  void finish(HangTimeout timeout) {
    if (looksSinceStop < 0) {
      timeout.ended(looks);
    }
    try {
      done.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /**
   * Looks at the present run, and stops it if it hangs or is late.
   *
   * @return why it was stopped, if it cannot be, so that the lane is given up
   */
  Ending.@Nullable Unknown look(HangTimeout timeout, boolean late) {
    long now = runner.progress();
    if (now != progress) {
      if (looksSinceStop < 0) {
        timeout.ended(looks);
      }
      progress = now;
      looks = 0;
      looksSinceStop = -1;
      if (!late) {
        return null;
      }
    }
    if (looksSinceStop >= 0) {
      return ++looksSinceStop < (late ? UNWIND_LOOKS / 4 : UNWIND_LOOKS) ? null : abandon();
    }
    StackTraceElement[] stack = thread.getStackTrace();
    RunMonitor monitor = runner.monitor();
    boolean startingUp = HangTimeout.isStartingUp(stack);
    if (late) {
      stoppedFor = HangTimeout.outOfTime();
    } else if (monitor != null && monitor.isInTest() && !startingUp && timeout.isHung(++looks)) {
      stoppedFor = HangTimeout.hung(monitor.usersLine(stack));
    } else {
      return null;
    }
    looksSinceStop = 0;
    runner.stop(stoppedFor);
    // An interrupt could break a framework's start-up for the rest of the build.
    if (!startingUp) {
      thread.interrupt();
    }
    return null;
  }

  private Ending.@Nullable Unknown abandon() {
    runner.abandon();
    orders.add(Optional.empty());
    copies.abandoned(thread);
    return stoppedFor;
  }

  /** Ends the thread, which is idle, and drops its copy. */
  void close() {
    orders.add(Optional.empty());
    runner.retire();
  }
}
