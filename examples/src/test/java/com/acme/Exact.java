package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;

/** The assertion that the examples share. */
public final class Exact {
  private Exact() {}

  /** Asserts that nothing is grey, and that the reliability is this fraction. */
  public static void assertReliability(String fraction, ReliabilityResults.Result result) {
    String name = result.test() + " (" + result.profile() + ")";
    assertEquals(Fraction.ONE, result.confidence(), "confidence of " + name);
    assertEquals(Fraction.parse(fraction), result.success(), "reliability of " + name);
  }
}
