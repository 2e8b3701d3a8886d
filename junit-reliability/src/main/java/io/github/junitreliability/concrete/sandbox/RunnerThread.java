package io.github.junitreliability.concrete.sandbox;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A thread that makes real runs. The probes keep their state in it, where one load finds it, so
 * that watched code runs nearly as fast as the original.
 */
public sealed class RunnerThread extends Thread {
  private static final Object[] NO_OBJECTS = {};

  /** No assertion has a known outcome. */
  public static final short[] NO_OUTCOMES = {};

  /** Whether the present run has done something that must be looked at when it ends. */
  public volatile boolean notable;

  /** The code of the outcome that an assertion gave the present run in place of throwing, or 0. */
  public short outcome;

  /** By site, the code of the outcome that a failing assertion may give without throwing, or 0. */
  public short[] knownOutcomes = NO_OUTCOMES;

  /** The site of the last assertion that threw, or -1. */
  public int failedSite = -1;

  /** The site of the line that runs, or -1 where lines are not tracked. */
  public int line = -1;

  /** Whether the next call that leaves the JVM stays in a folder that is this run's alone. */
  boolean inFreshFolder;

  volatile boolean stopping;
  @Nullable RunMonitor monitor;

  /** By site, a value that was read from a static field there and needs no check. */
  @Nullable Object[] harmless = NO_OBJECTS;

  /**
   * Keeps the fields that each run writes off the cache line of whatever lies behind the thread.
   */
  @SuppressWarnings("UnusedVariable")
  private static final class Padded extends RunnerThread {
    private long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, p10, p11, p12, p13, p14, p15;

    Padded(ThreadGroup group, Runnable work) {
      super(group, work);
    }
  }

  /** A daemon that is not yet started. */
  public static RunnerThread of(ThreadGroup group, Runnable work) {
    return new Padded(group, work);
  }

  private RunnerThread(ThreadGroup group, Runnable work) {
    super(group, work, "reliability-real-run", 0, false);
    setDaemon(true);
  }

  /** Starts afresh, for a new copy of the classes. */
  void attach(RunMonitor next) {
    monitor = next;
    stopping = false;
    line = -1;
    forgetHarmless();
  }

  /** Whether the calling thread makes a real run, or was started by one. */
  public static boolean isInRun() {
    return Probes.monitorOfThread() != null;
  }

  boolean takeInFreshFolder() {
    boolean was = inFreshFolder;
    inFreshFolder = false;
    return was;
  }

  void forgetHarmless() {
    harmless = NO_OBJECTS;
  }

  void markHarmless(int site, @Nullable Object value) {
    if (site >= harmless.length) {
      harmless = Arrays.copyOf(harmless, site + site / 2 + 1);
    }
    harmless[site] = value;
  }
}
