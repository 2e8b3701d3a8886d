package io.github.junitreliability.analysis.task;

/**
 * One way to learn the outcome of inputs. Deciders take turns, and enter what they find in one
 * tally.
 */
public interface Decider {
  /** Its name in a trace. */
  String name();

  /** Whether it has anything left to do, as things stand. */
  boolean hasWork();

  /** Does some of that, and stops at about a value of {@link System#nanoTime} at the latest. */
  void work(long until);
}
