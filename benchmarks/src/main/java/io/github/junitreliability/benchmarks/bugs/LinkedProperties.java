package io.github.junitreliability.benchmarks.bugs;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;

/** {@link LinkedBugs} for jqwik, which builds each structure from a list of its values. */
final class LinkedProperties {
  private final LinkedBugs bugs = new LinkedBugs();

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void unlink(@ForAll @Size(max = LinkedBugs.SESSIONS) List<Integer> ids) {
    LinkedBugs.Session first = null;
    for (int id : ids) {
      LinkedBugs.Session session = new LinkedBugs.Session();
      session.id = id;
      session.next = first;
      first = session;
    }
    bugs.unlink(first);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void deleteRoot(@ForAll @Size(max = LinkedBugs.TREE_NODES) List<Integer> keys) {
    LinkedBugs.Tree root = null;
    for (int key : keys) {
      root = with(root, key);
    }
    bugs.deleteRoot(root);
  }

  private static LinkedBugs.Tree with(LinkedBugs.Tree tree, int key) {
    if (tree == null) {
      LinkedBugs.Tree leaf = new LinkedBugs.Tree();
      leaf.key = key;
      return leaf;
    }
    if (key < tree.key) {
      tree.left = with(tree.left, key);
    } else if (key > tree.key) {
      tree.right = with(tree.right, key);
    }
    return tree;
  }
}
