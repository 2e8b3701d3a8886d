package io.github.junitreliability.count.bdd;

/** Unwinds a count that decision diagrams cannot do, or not within their limits. */
final class TooHard extends RuntimeException {
  private static final long serialVersionUID = 1;

  TooHard() {
    super(null, null, false, false);
  }
}
