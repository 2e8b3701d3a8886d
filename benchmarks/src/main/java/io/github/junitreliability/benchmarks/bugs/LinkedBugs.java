package io.github.junitreliability.benchmarks.bugs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import java.util.ArrayList;
import java.util.List;

/** Bugs in linked structures. */
final class LinkedBugs {
  static final int SESSIONS = 12;
  static final int TREE_NODES = 8;

  static final class Session {
    int id;
    Session next;
  }

  static final class Tree {
    int key;
    Tree left;
    Tree right;
  }

  @ReliabilityTest
  void unlink(@Domain(nodes = SESSIONS, invariant = "acyclic") Session first) {
    Session header = new Session();
    header.next = first;
    for (Session at = header; at != null && at.next != null; at = at.next) {
      if (isOnLostServer(at.next)) {
        at.next = at.next.next;
      }
    }
    for (Session at = header.next; at != null; at = at.next) {
      assertFalse(isOnLostServer(at));
    }
  }

  private static boolean isOnLostServer(Session session) {
    return Math.floorMod(("session-" + session.id).hashCode(), 13) == 5;
  }

  @ReliabilityTest
  void deleteRoot(@Domain(nodes = TREE_NODES, invariant = "tree && sorted") Tree root) {
    if (root != null) {
      List<Integer> expected = keys(root);
      expected.remove(Integer.valueOf(root.key));
      assertEquals(expected, keys(withoutRoot(root)));
    }
  }

  private static Tree withoutRoot(Tree root) {
    if (root.left == null || root.right == null) {
      return root.left == null ? root.right : root.left;
    }
    Tree parent = root;
    Tree successor = root.right;
    for (; successor.left != null; successor = successor.left) {
      parent = successor;
    }
    root.key = successor.key;
    if (parent == root) {
      root.right = successor.right;
    } else {
      parent.left = null;
    }
    return root;
  }

  private static List<Integer> keys(Tree tree) {
    if (tree == null) {
      return new ArrayList<>();
    }
    List<Integer> keys = keys(tree.left);
    keys.add(tree.key);
    keys.addAll(keys(tree.right));
    return keys;
  }
}
