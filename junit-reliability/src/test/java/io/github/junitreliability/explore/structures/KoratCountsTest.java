package io.github.junitreliability.explore.structures;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Explored;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.path.Outcome;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The numbers of structures that Korat finds. The benchmarks check the largest. */
class KoratCountsTest {
  @ParameterizedTest
  @CsvSource({
    "binaryTrees, 1430",
    "binaryTreesOfTen, 16796",
    "searchTreesOfSix, 132",
    "searchTreesOfSeven, 429",
    "redBlackTrees, 20",
    "redBlackTreesOfSeven, 35"
  })
  void areReproduced(String fixture, int trees) {
    // The empty tree is valid too, and it alone fails.
    assertThat(Explored.of(Fixtures.class, fixture).mass(Outcome.Failure.class))
        .isEqualTo(new BigFraction(1, trees + 1));
  }

  static class Tree {
    int key;
    boolean red;
    Tree left;
    Tree right;

    boolean hasSix() {
      return size(this, new HashSet<>()) == 6;
    }

    boolean hasSeven() {
      return size(this, new HashSet<>()) == 7;
    }

    boolean hasEight() {
      return size(this, new HashSet<>()) == 8;
    }

    boolean hasTen() {
      return size(this, new HashSet<>()) == 10;
    }

    boolean isOrdered() {
      return isBetween(this, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    boolean isBalanced() {
      return blackHeight(this, false) >= 0;
    }

    /** Negative if a node is shared. */
    static int size(Tree node, Set<Tree> seen) {
      if (node == null || !seen.add(node)) {
        return node == null ? 0 : -1;
      }
      int left = size(node.left, seen);
      int right = left < 0 ? -1 : size(node.right, seen);
      return right < 0 ? -1 : left + right + 1;
    }

    static boolean isBetween(Tree node, int above, int below) {
      return node == null
          || (above < node.key
              && node.key < below
              && isBetween(node.left, above, node.key)
              && isBetween(node.right, node.key, below));
    }

    static int blackHeight(Tree node, boolean underRed) {
      if (node == null || (underRed && node.red)) {
        return node == null ? 0 : -1;
      }
      int height = blackHeight(node.left, node.red);
      return height < 0 || height != blackHeight(node.right, node.red)
          ? -1
          : node.red ? height : height + 1;
    }
  }

  static class Fixtures {
    void binaryTrees(
        @Domain(nodes = 8, min = 0, max = 0, fields = "red : false", invariant = "hasEight")
            Tree tree) {
      assert tree != null;
    }

    void searchTreesOfSix(
        @Domain(
                nodes = 6,
                min = 0,
                max = 5,
                fields = "red : false",
                invariant = "hasSix && isOrdered")
            Tree tree) {
      assert tree != null;
    }

    void searchTreesOfSeven(
        @Domain(
                nodes = 7,
                min = 0,
                max = 6,
                fields = "red : false",
                invariant = "hasSeven && isOrdered")
            Tree tree) {
      assert tree != null;
    }

    void redBlackTrees(
        @Domain(nodes = 6, min = 0, max = 5, invariant = "hasSix && isBalanced && isOrdered")
            Tree tree) {
      assert tree != null;
    }

    void redBlackTreesOfSeven(
        @Domain(nodes = 7, min = 0, max = 6, invariant = "hasSeven && isBalanced && isOrdered")
            Tree tree) {
      assert tree != null;
    }

    void binaryTreesOfTen(
        @Domain(nodes = 10, min = 0, max = 0, fields = "red : false", invariant = "hasTen")
            Tree tree) {
      assert tree != null;
    }
  }
}
