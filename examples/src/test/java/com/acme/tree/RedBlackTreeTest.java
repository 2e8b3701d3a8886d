package com.acme.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import org.junit.jupiter.api.AfterAll;

/** Inserts any key into any valid tree. Random tests would need some 500,000 runs to fail once. */
class RedBlackTreeTest {
  @ReliabilityTest(minReliability = 0.999, minConfidence = 1)
  void insertionKeepsTheInvariant(
      @Domain(nodes = 4, min = 0, max = 999) RedBlackTree tree,
      @Domain(min = 0, max = 999) int key) {
    tree.insert(key);
    assertTrue(tree.repOK());
  }

  @AfterAll
  static void isExact(ReliabilityResults results) {
    assertEquals(
        Fraction.parse("330840493/166001833001000"),
        results.get("insertionKeepsTheInvariant").failure());
  }
}
