package io.github.junitreliability.benchmarks.domains;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityTest;

/** A user name should be more than two edits away from a reserved one. */
final class Typos {
  private static final String LETTERS = "admin";
  private static final String RESERVED = "mainadm";
  private static final int LONGEST = 9;

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void test(@Domain(maxLength = LONGEST, chars = LETTERS) String name) {
    assertTrue(isDistinct(name));
  }

  static Tally loop() {
    Tally tally = Tally.NONE;
    int names = 1;
    for (int length = 0; length <= LONGEST; length++, names *= LETTERS.length()) {
      char[] name = new char[length];
      long successes = 0;
      for (int number = 0; number < names; number++) {
        for (int i = 0, rest = number; i < length; i++, rest /= LETTERS.length()) {
          name[i] = LETTERS.charAt(rest % LETTERS.length());
        }
        successes += isDistinct(new String(name)) ? 1 : 0;
      }
      tally = tally.plus(Fraction.of(1, LONGEST + 1), Tally.uniform(names, successes));
    }
    return tally;
  }

  private static boolean isDistinct(String name) {
    int[] edits = new int[RESERVED.length() + 1];
    for (int j = 0; j < edits.length; j++) {
      edits[j] = j;
    }
    for (int i = 0; i < name.length(); i++) {
      int diagonal = edits[0]++;
      for (int j = 1; j < edits.length; j++) {
        int replaced = diagonal + (name.charAt(i) == RESERVED.charAt(j - 1) ? 0 : 1);
        diagonal = edits[j];
        edits[j] = Math.min(replaced, Math.min(edits[j], edits[j - 1]) + 1);
      }
    }
    return edits[RESERVED.length()] > 2;
  }
}
