package io.github.junitreliability.concrete.sandbox;

import java.io.PrintStream;

/**
 * What the runs of one test may do, and what they have been seen to do. All its copies share it.
 */
public final class RunPolicy {
  /** It runs the user's code only to read an exception's message. */
  final Thread analyst = Thread.currentThread();

  final PrintStream out = System.out;
  final PrintStream err = System.err;

  /**
   * Whether the runs are made by the thousand: their output is dropped, and they start no threads.
   */
  public volatile boolean quiet;

  /** Whether a run is given up before it allocates an array that could fill the heap. */
  public volatile boolean frugal;

  /** Whether several threads make runs now. */
  public volatile boolean parallel;

  private volatile boolean sideEffects;
  private volatile boolean serial;

  /** Whether runs touch files, the network or other processes, or may do so unseen. */
  public boolean hasSideEffects() {
    return sideEffects;
  }

  /** Whether runs must be made one at a time. */
  public boolean isSerial() {
    return serial || sideEffects;
  }

  public void noteSideEffects() {
    sideEffects = true;
  }

  void noteSerial() {
    serial = true;
  }
}
