package io.github.junitreliability.benchmarks.domains;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityTest;

/** A key that has an inverse should not lie within 10 of it. Assumptions remove the other keys. */
final class Inverses {
  private static final int MAX = 4000;

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void test(@Domain(min = 1, max = MAX) int key, @Domain(min = 1, max = MAX) int modulus) {
    assumeTrue(key < modulus);
    int inverse = inverse(key, modulus);
    assumeTrue(inverse != 0);
    assertTrue(Math.abs(inverse - key) > 10);
  }

  static Tally loop() {
    long kept = 0;
    long successes = 0;
    for (int key = 1; key <= MAX; key++) {
      for (int modulus = 1; modulus <= MAX; modulus++) {
        int inverse = key < modulus ? inverse(key, modulus) : 0;
        if (inverse != 0) {
          kept++;
          successes += Math.abs(inverse - key) > 10 ? 1 : 0;
        }
      }
    }
    return new Tally((long) MAX * MAX, Fraction.of(successes, kept));
  }

  /** Returns 0 if there is no inverse. */
  private static int inverse(int key, int modulus) {
    int a = modulus;
    int b = key;
    int x = 0;
    int y = 1;
    while (b != 0) {
      int quotient = a / b;
      int rest = a - quotient * b;
      int next = x - quotient * y;
      a = b;
      b = rest;
      x = y;
      y = next;
    }
    return a == 1 ? Math.floorMod(x, modulus) : 0;
  }
}
