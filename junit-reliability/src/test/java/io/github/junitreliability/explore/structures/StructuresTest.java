package io.github.junitreliability.explore.structures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Explored;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StructuresTest {
  private static Explored explored(String fixture) {
    return Explored.of(Fixtures.class, fixture);
  }

  @Test
  void eachListCountsOnce() {
    assertThat(explored("hasNoSingleElement").masses()).isEqualTo("1111101/1111111 10/1111111 0");
  }

  @Test
  void sharingAndCyclesCountUnlessExcluded() {
    // A list of k nodes ends in null or in any of the k: 1 + 2 * 2 + 3 * 4 + 4 * 8 structures.
    assertThat(explored("isNoSelfLoop").masses()).isEqualTo("47/49 2/49 0");
  }

  @Test
  void treesAreCountedAsKoratCountsThem() {
    assertThat(explored("isOneOfAllTrees").masses()).isEqualTo("131/132 1/132 0");
  }

  @Test
  void keysStaySymbolic() {
    Explored narrow = explored("narrowKeys");
    Explored wide = explored("wideKeys");
    assertThat(wide.paths).hasSameSizeAs(narrow.paths);
    assertThat(narrow.masses()).isEqualTo("9/14 5/14 0");
    assertThat(wide.masses()).isEqualTo("9/14 5/14 0");
  }

  @Test
  void theCountIsOfTheInputAsItWas() {
    Explored explored = explored("reverses");
    assertThat(explored.masses()).isEqualTo("3/5 2/5 0");
    for (LabelledPath path : explored.paths) {
      assertThat(explored.replay(explored.example(path))).isInstanceOf(path.outcome().getClass());
    }
  }

  @Test
  void anInvariantThatThrowsIsReportedWithItsStructure() {
    assertThatThrownBy(() -> explored("hasACarelessInvariant"))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContaining("throws java.lang.NullPointerException")
        .hasMessageContaining("list = ");
  }

  @Test
  void anInvariantThatNeverEndsIsReportedToo() {
    assertThatThrownBy(() -> explored("hasAnEndlessInvariant")).hasMessageContaining("never ends");
  }

  @Test
  void graphsAgreeWithAnIndependentEnumeration() {
    // All labelled graphs of up to 3 nodes that the root reaches, each class having (k - 1)!
    // labellings.
    long all = 1;
    long good = 1;
    for (int size = 1; size <= 3; size++) {
      long reached = 0;
      long passing = 0;
      for (int code = 0; code < Math.pow((size + 1) * (size + 1) * 2, size); code++) {
        Tree root = labelled(code, size);
        if (nodesOf(root).size() == size) {
          reached++;
          passing += Fixtures.holds(root) ? 1 : 0;
        }
      }
      all += reached / Math.max(1, size - 1);
      good += passing / Math.max(1, size - 1);
    }
    assertThat(explored("walksAGraph").mass(Outcome.Success.class))
        .isEqualTo(new BigFraction(good, all));
  }

  private static Tree labelled(int code, int size) {
    Tree[] nodes = new Tree[size + 1];
    Arrays.setAll(nodes, i -> i < size ? new Tree() : null);
    int rest = code;
    for (int i = 0; i < size; i++) {
      nodes[i].left = nodes[rest % (size + 1)];
      nodes[i].right = nodes[rest / (size + 1) % (size + 1)];
      rest /= (size + 1) * (size + 1);
      nodes[i].key = rest % 2;
      rest /= 2;
    }
    return nodes[0];
  }

  private static List<Tree> nodesOf(Tree root) {
    List<Tree> nodes = new ArrayList<>(List.of(root));
    for (int i = 0; i < nodes.size(); i++) {
      Stream.of(nodes.get(i).left, nodes.get(i).right)
          .filter(child -> child != null && !nodes.contains(child))
          .forEach(nodes::add);
    }
    return nodes;
  }

  static class Link {
    int elem;
    Link next;
  }

  static class Tree {
    int key;
    Tree left;
    Tree right;
  }

  static class Fixtures {
    static boolean ends(Link list) {
      Set<Link> seen = new HashSet<>();
      Link node = list;
      while (node != null && seen.add(node)) {
        node = node.next;
      }
      return node == null;
    }

    static boolean careless(Link list) {
      return list == null || list.next.elem > 0;
    }

    static boolean endless(Link list) {
      Link node = list;
      while (node != null) {
        node = node.next;
      }
      return true;
    }

    static boolean sixNodes(Tree tree) {
      Set<Tree> seen = new HashSet<>();
      return isTree(tree, seen) && seen.size() == 6;
    }

    static boolean searchTreeOfFour(Tree tree) {
      Set<Tree> seen = new HashSet<>();
      return isTree(tree, seen)
          && seen.size() == 4
          && ordered(tree, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    static boolean isTree(Tree tree, Set<Tree> seen) {
      return tree == null
          || (seen.add(tree) && isTree(tree.left, seen) && isTree(tree.right, seen));
    }

    static boolean ordered(Tree tree, int above, int below) {
      return tree == null
          || (tree.key > above
              && tree.key < below
              && ordered(tree.left, above, tree.key)
              && ordered(tree.right, tree.key, below));
    }

    static boolean holds(Tree graph) {
      return graph == null
          || graph.left == null
          || (graph.left.right != graph && graph.key <= graph.left.key);
    }

    void hasNoSingleElement(@Domain(nodes = 6, min = 1, max = 10, invariant = "ends") Link list) {
      assert list == null || list.next != null;
    }

    void isNoSelfLoop(@Domain(nodes = 3, min = 0, max = 1) Link list) {
      assert list == null || list.next != list;
    }

    void isOneOfAllTrees(@Domain(nodes = 6, min = 0, max = 0, invariant = "sixNodes") Tree tree) {
      Tree node = tree;
      while (node != null && node.right == null) {
        node = node.left;
      }
      assert node != null;
    }

    void narrowKeys(
        @Domain(nodes = 4, min = 0, max = 3, invariant = "searchTreeOfFour") Tree tree) {
      assert tree.left != null;
    }

    void wideKeys(
        @Domain(nodes = 4, min = 1, max = 1_000_000, invariant = "searchTreeOfFour") Tree tree) {
      assert tree.left != null;
    }

    void reverses(@Domain(nodes = 3, min = 0, max = 1, invariant = "ends") Link list) {
      Link reversed = null;
      for (Link node = list; node != null; ) {
        Link next = node.next;
        node.next = reversed;
        reversed = node;
        node = next;
      }
      assert list == null || reversed.elem == list.elem;
    }

    void hasACarelessInvariant(
        @Domain(nodes = 2, min = 0, max = 1, invariant = "careless") Link list) {
      assert list != null;
    }

    void hasAnEndlessInvariant(
        @Domain(nodes = 2, min = 0, max = 1, invariant = "endless") Link list) {
      assert list != null;
    }

    void walksAGraph(@Domain(nodes = 3, min = 0, max = 1) Tree graph) {
      assert holds(graph);
    }
  }
}
