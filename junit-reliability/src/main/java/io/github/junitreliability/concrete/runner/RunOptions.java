package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.sandbox.Sandbox;

/**
 * How the runs of one purpose are made.
 *
 * @param quiet whether to drop what they print and log
 * @param stopsThreads whether one that hands work to another thread is stopped there
 * @param fallsBack whether they use the present fixture where no copy will do
 */
public record RunOptions(
    Sandbox.Copying copying, boolean quiet, boolean stopsThreads, boolean fallsBack) {
  /** Runs that are made by the thousand, and decide mass. */
  public static final RunOptions BULK = new RunOptions(Sandbox.Copying.LIBRARIES, true, true, true);

  /** A run that must not depend on any other. */
  public static final RunOptions FRESH =
      new RunOptions(Sandbox.Copying.FRESH_LIBRARIES, true, true, true);

  /** Single runs that a reader looks at, or debugs. */
  public static final RunOptions SHOWN = new RunOptions(Sandbox.Copying.USERS, false, false, true);

  /** Runs that are compared with the interpreter, on some kind of copy or on none. */
  public static RunOptions validating(Sandbox.Copying copying) {
    return new RunOptions(copying, true, false, false);
  }
}
