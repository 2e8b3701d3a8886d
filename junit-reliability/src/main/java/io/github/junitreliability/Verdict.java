package io.github.junitreliability;

/** What the analysis of one test under one profile concludes about its requirements. */
public enum Verdict {
  /** Every requirement is met, whatever the grey inputs do. */
  PASSED,

  /** A requirement is missed, whatever the grey inputs do. JUnit sees an assertion failure. */
  FAILED,

  /** Too much is grey to tell. JUnit sees an assertion failure that says what to change. */
  UNDECIDED
}
