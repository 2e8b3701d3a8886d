package io.github.junitreliability.explore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Verdict;
import io.github.junitreliability.analysis.Analysed;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.junit.Harnesses;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Result;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class SmallStructuresTest {
  static final class Tree {
    Tree left;
    Tree right;
    int key;
  }

  static class Samples {
    @ReliabilityTest
    void tooManyToCount(
        @Domain(nodes = 30, min = 0, max = 99, invariant = "tree && sorted") Tree root) {
      check(root);
    }

    @ReliabilityTest
    void mostlyWrong(
        @Domain(nodes = 6, min = 0, max = 99, invariant = "tree && sorted") Tree root) {
      check(root);
    }

    @ReliabilityTest(minConfidence = 1)
    void counted(@Domain(nodes = 6, min = 0, max = 99, invariant = "tree && sorted") Tree root) {
      check(root);
    }

    @ReliabilityTest(minConfidence = 1)
    void anyNode(@Domain(nodes = 5, min = 0, max = 99, invariant = "tree") Tree root) {
      assertTrue(size(root) == 0);
    }

    static int size(Tree root) {
      return root == null ? 0 : 1 + size(root.left) + size(root.right);
    }

    static void check(Tree root) {
      assertTrue(
          root == null
              || root.left == null
              || root.right == null
              || root.right.key - root.left.key < 50);
    }
  }

  private static Result analyse(String name) {
    return Analysed.of(
            Harnesses.task(Samples.class, name, Duration.ofSeconds(60), 0, 2), true, path -> path)
        .get(0);
  }

  @Test
  void aFailureDoesNotWaitForTheValidStructuresToBeCounted() {
    Result result = analyse("tooManyToCount");

    assertThat(result.verdict()).isEqualTo(Verdict.FAILED);
    assertThat(result.masses().success()).isEqualTo(BigFraction.ZERO);
    assertThat(result.failures().get(0).example().confirmed()).isTrue();
  }

  @Test
  void anExactResultShowsASmallExampleToo() {
    assertThat(analyse("anyNode").failures().get(0).example().replay())
        .isEqualTo("root = Tree(left = null, right = null, key = 0)");
  }

  @Test
  void itsMassIsALowerBound() {
    Masses exact = analyse("counted").masses();

    assertThat(exact.grey()).isEqualTo(BigFraction.ZERO);
    assertThat(analyse("mostlyWrong").masses().failure())
        .isGreaterThan(BigFraction.ZERO)
        .isLessThanOrEqualTo(exact.failure());
  }
}
