package io.github.junitreliability.concrete.sandbox;

/** Unwinds a run that must not go on. Catching it does not help: the next probe throws again. */
public final class RunAborted extends Error {
  private static final long serialVersionUID = 1;

  RunAborted() {
    super("The reliability analysis stopped this run");
  }
}
