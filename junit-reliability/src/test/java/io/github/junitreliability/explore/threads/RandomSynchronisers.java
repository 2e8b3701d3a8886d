package io.github.junitreliability.explore.threads;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The source of a test whose threads use every kind of synchroniser. It succeeds for the one input
 * that is a hash of what they have done, or for all others.
 */
final class RandomSynchronisers {
  static final String MEMBERS =
      """
      int f, g, seen;
      volatile boolean flag;
      final int[] cells = new int[3];
      final Object monitor = new Object();
      final java.util.concurrent.atomic.AtomicInteger atomic = new java.util.concurrent.atomic.AtomicInteger();
      final java.util.concurrent.locks.Lock lock = new java.util.concurrent.locks.ReentrantLock();
      final java.util.concurrent.CountDownLatch latch = new java.util.concurrent.CountDownLatch(1);
      final java.util.concurrent.Semaphore permits = new java.util.concurrent.Semaphore(1);
      final java.util.concurrent.BlockingQueue<Integer> queue = new java.util.concurrent.ArrayBlockingQueue<>(1);
      final ThreadLocal<Integer> own = ThreadLocal.withInitial(() -> 0);
      interface Body { int run() throws Exception; }
      Runnable task(int cell, Body body) {
        return () -> { try { int r = body.run(); if (cell >= 0) cells[cell] = r; } catch (InterruptedException e) { g = 7; }
            catch (Exception e) { throw new IllegalStateException(e); } };
      }
      """;

  private final Random random;

  private RandomSynchronisers(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  static String of(long seed, boolean succeedsForOne) {
    RandomSynchronisers maker = new RandomSynchronisers(seed);
    return "void program%d%s(@Domain(min = 0, max = 6) int x) throws Exception {%n%s%n assert (f + 2 * g + 3 * atomic.get() + cells[0] + 4 * cells[1] + 5 * cells[2] + seen) %% 7 %s x; }%n"
        .formatted(
            seed, succeedsForOne ? "Some" : "Every", maker.threads(), succeedsForOne ? "==" : "!=");
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  private String threads() {
    String release =
        pick(
            "",
            "flag = true; latch.countDown();",
            "synchronized (monitor) { g = 1; monitor.notifyAll(); }");
    return switch (random.nextInt(5)) {
      case 0 ->
          """
          var done = new java.util.concurrent.CountDownLatch(3);
          Runnable same = task(-1, %s);
          for (int i = 0; i < 3; i++) new Thread(() -> { same.run(); done.countDown(); }).start();
          %s done.await();"""
              .formatted(withoutChildren(), release);
      case 1 ->
          """
          var pool = java.util.concurrent.Executors.newFixedThreadPool(%s);
          var first = pool.submit(task(0, %s)); pool.execute(task(1, %s)); pool.execute(task(2, %s));
          %s %s pool.awaitTermination(1, java.util.concurrent.TimeUnit.HOURS);"""
              .formatted(
                  pick("1", "2", "2"),
                  body(1),
                  body(1),
                  body(1),
                  release,
                  pick(
                      "pool.shutdown();",
                      "first.get(); seen = f; pool.shutdown();",
                      "first.get(); pool.shutdownNow();",
                      "var last = pool.submit(() -> f); pool.shutdown(); seen = last.get();"));
      default ->
          """
          Thread a = new Thread(task(0, %s)), b = new Thread(task(1, %s)), c = new Thread(task(2, %s));
          c.setDaemon(%s); a.start(); b.start(); c.start();
          %s %s a.join(); b.join(); %s"""
              .formatted(
                  body(2),
                  body(2),
                  body(1),
                  pick("false", "false", "true"),
                  release,
                  pick(
                      "",
                      "",
                      "a.interrupt();",
                      "seen = b.isAlive() ? 1 : 0;",
                      "java.util.concurrent.locks.LockSupport.unpark(b);"),
                  pick("c.join();", "c.join();", ""));
    };
  }

  private String body(int most) {
    return Stream.generate(this::step)
        .limit(1L + random.nextInt(most))
        .collect(Collectors.joining(" ", "() -> { int r = 1; ", " return r; }"));
  }

  /** Three of them would make all schedules too many. */
  private String withoutChildren() {
    return Stream.generate(() -> body(1))
        .filter(body -> !body.contains("child"))
        .findFirst()
        .orElseThrow();
  }

  private String access() {
    return pick(
        "r += f;",
        "f = r + 1;",
        "f = 2 * f + r;",
        "g = 1;",
        "r += g;",
        "r += atomic.incrementAndGet();",
        "flag = true;",
        "r += cells[0];");
  }

  private String step() {
    return pick(
            "@",
            "@",
            "@",
            "@",
            "@",
            "synchronized (monitor) { @ }",
            "synchronized (monitor) { @ monitor.notify(); }",
            "synchronized (monitor) { if (g == 0) monitor.wait(1000); r += g; }",
            "lock.lock(); @ lock.unlock();",
            "lock.lock(); @ lock.unlock();",
            "if (lock.tryLock()) { @ lock.unlock(); }",
            "permits.acquire(); @ permits.release();",
            "latch.countDown();",
            "if (flag) latch.await(); @",
            "if (queue.offer(r)) r += queue.take(); else r = 5;",
            "if (f == 0) while (!flag) Thread.onSpinWait();",
            "java.util.concurrent.locks.LockSupport.parkNanos(5_000_000); @",
            "Thread.sleep(1); @",
            "own.set(own.get() + 1); f = own.get();",
            "f = Thread.currentThread().getName().endsWith(\"1\") ? 1 : 2;",
            "{ Thread child = new Thread(() -> g++); child.start(); @ child.join(); }")
        .replace("@", access());
  }
}
