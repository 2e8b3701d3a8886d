package io.github.junitreliability.vm.guest;

import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;

/**
 * Models the common pool, and for the executor that {@code CompletableFuture} uses where that is
 * small. Each task gets its own daemon, so that any two can overlap, as on a large machine.
 */
public final class CommonPool {
  private CommonPool() {}

  static void execute(ForkJoinPool pool, Runnable task) {
    Thread worker = new Thread(null, Objects.requireNonNull(task), Vm.unknownText(), 0, false);
    worker.setDaemon(true);
    worker.start();
  }

  static ForkJoinTask<?> submit(ForkJoinPool pool, Runnable task) {
    return started(pool, task instanceof ForkJoinTask<?> own ? own : ForkJoinTask.adapt(task));
  }

  static ForkJoinTask<?> submit(ForkJoinPool pool, Callable<?> task) {
    return started(pool, ForkJoinTask.adapt(task));
  }

  private static ForkJoinTask<?> started(ForkJoinPool pool, ForkJoinTask<?> task) {
    execute(pool, task::quietlyInvoke);
    return task;
  }
}
