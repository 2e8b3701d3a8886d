package io.github.junitreliability.benchmarks;

import static org.junit.jupiter.api.Assertions.assertNotNull;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import java.util.HashSet;
import java.util.Set;

/**
 * The structures that Korat's times were taken on. Each domain holds the trees of exactly n nodes
 * and the empty one, which alone fails, so the failure mass tells how many trees there are.
 */
final class Trees {
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void binary(@Domain(nodes = Binary.NODES) Binary root) {
    assertNotNull(root);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void search(@Domain(nodes = Search.NODES, min = 0, max = Search.NODES - 1) Search root) {
    assertNotNull(root);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void wideKeys(@Domain(nodes = Search.NODES, min = 1, max = 1_000_000) Search root) {
    assertNotNull(root);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void redBlack(@Domain(nodes = RedBlack.NODES, min = 0, max = RedBlack.NODES - 1) RedBlack root) {
    assertNotNull(root);
  }

  static final class Binary {
    static final int NODES = 12;

    Binary left;
    Binary right;

    boolean repOK() {
      Set<Binary> seen = new HashSet<>();
      return isTree(this, seen) && seen.size() == NODES;
    }

    private static boolean isTree(Binary node, Set<Binary> seen) {
      return node == null
          || (seen.add(node) && isTree(node.left, seen) && isTree(node.right, seen));
    }
  }

  static final class Search {
    static final int NODES = 8;

    int key;
    Search left;
    Search right;

    boolean repOK() {
      Set<Search> seen = new HashSet<>();
      return isTree(this, seen)
          && seen.size() == NODES
          && isOrdered(this, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    private static boolean isTree(Search node, Set<Search> seen) {
      return node == null
          || (seen.add(node) && isTree(node.left, seen) && isTree(node.right, seen));
    }

    private static boolean isOrdered(Search node, int above, int below) {
      return node == null
          || (above < node.key
              && node.key < below
              && isOrdered(node.left, above, node.key)
              && isOrdered(node.right, node.key, below));
    }
  }

  static final class RedBlack {
    static final int NODES = 8;

    int key;
    boolean red;
    RedBlack left;
    RedBlack right;

    boolean repOK() {
      Set<RedBlack> seen = new HashSet<>();
      return blackHeight(this, false, seen) >= 0
          && seen.size() == NODES
          && isOrdered(this, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    /** Negative unless this is a tree that keeps the rules of colour. */
    private static int blackHeight(RedBlack node, boolean underRed, Set<RedBlack> seen) {
      if (node == null) {
        return 0;
      }
      if (!seen.add(node) || (underRed && node.red)) {
        return -1;
      }
      int height = blackHeight(node.left, node.red, seen);
      if (height < 0 || height != blackHeight(node.right, node.red, seen)) {
        return -1;
      }
      return node.red ? height : height + 1;
    }

    private static boolean isOrdered(RedBlack node, int above, int below) {
      return node == null
          || (above < node.key
              && node.key < below
              && isOrdered(node.left, above, node.key)
              && isOrdered(node.right, node.key, below));
    }
  }
}
