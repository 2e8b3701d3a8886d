package io.github.junitreliability.explore.structures;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Structures;
import io.github.junitreliability.explore.Explored;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.path.Outcome;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Invariants that tell shared nodes apart in every way, against a list of all graphs. */
class SharingTest {
  private static final int NODES = 3;
  private static final int CHECKS = 4;

  /** The targets of each node's two links, with -1 for null, then its key. */
  private static final List<int[]> GRAPHS = new ArrayList<>();

  static {
    GRAPHS.add(new int[0]);
    list(new int[3 * NODES], 0, 1);
  }

  /** Numbering the nodes as a breadth-first walk meets them lists each graph once. */
  private static void list(int[] slots, int filled, int nodes) {
    if (filled == 3 * nodes) {
      GRAPHS.add(Arrays.copyOf(slots, filled));
      return;
    }
    boolean isKey = filled % 3 == 2;
    int last = isKey ? 1 : Math.min(nodes, NODES - 1);
    for (slots[filled] = isKey ? 0 : -1; slots[filled] <= last; slots[filled]++) {
      list(slots, filled + 1, !isKey && slots[filled] == nodes ? nodes + 1 : nodes);
    }
  }

  private static Node build(int[] slots) {
    Node[] nodes = Stream.generate(Node::new).limit(slots.length / 3).toArray(Node[]::new);
    for (int i = 0; i < nodes.length; i++) {
      nodes[i].left = slots[3 * i] < 0 ? null : nodes[slots[3 * i]];
      nodes[i].right = slots[3 * i + 1] < 0 ? null : nodes[slots[3 * i + 1]];
      nodes[i].key = slots[3 * i + 2];
    }
    return nodes.length == 0 ? null : nodes[0];
  }

  static Stream<Method> fixtures() {
    return Stream.of(Fixtures.class.getDeclaredMethods())
        .filter(method -> method.getParameterCount() == 2)
        .sorted(Comparator.comparing(Method::getName));
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void agreesWithEveryGraph(Method fixture) throws ReflectiveOperationException {
    String name = fixture.getParameters()[0].getAnnotation(Domain.class).invariant();
    Method invariant = Node.class.getDeclaredMethod(name);
    long valid = 0;
    long passing = 0;
    for (int[] graph : GRAPHS) {
      if (graph.length == 0 || (boolean) invariant.invoke(build(graph))) {
        for (int check = 0; check < CHECKS; check++) {
          valid++;
          passing += Node.passes(build(graph), check) ? 1 : 0;
        }
      }
    }
    Explored explored = Explored.of(fixture);
    assertThat(explored.valid()).isEqualTo(new BigFraction(valid, (long) CHECKS * GRAPHS.size()));
    assertThat(explored.mass(Outcome.Success.class)).isEqualTo(new BigFraction(passing, valid));
    assertThat(explored.mass(Outcome.Failure.class))
        .isEqualTo(new BigFraction(valid - passing, valid));
    explored.paths.stream()
        .limit(12)
        .forEach(
            path ->
                assertThat(explored.replay(explored.example(path)))
                    .isInstanceOf(path.outcome().getClass()));
  }

  @Test
  void aSetAsksNodesThatHaveTheirOwnEquality() {
    // Equal nodes count as seen, so a list is valid if it ends and its keys differ: 1 + 2 + 2
    // lists.
    assertThat(Explored.of(Fixtures.class, "ownEquality").masses()).isEqualTo("3/5 2/5 0");
  }

  @Test
  void aSharedReferenceMayBeOfSomeClassesOnly() {
    // A stem's leaf is null, an earlier leaf or a new one; valid are the lists that end.
    // 1 empty, 2 of one stem, 4 of two, 1 of three.
    assertThat(Explored.of(Fixtures.class, "twoClasses").masses()).isEqualTo("7/8 1/8 0");
  }

  @Test
  void whatTheTestDoesNotReadCostsNoPaths() {
    Explored explored = Explored.of(Fixtures.class, "readsTheRootAlone");
    assertThat(explored.masses()).isEqualTo("196/197 1/197 0");
    assertThat(explored.paths).hasSize(2);
  }

  @Test
  void pathsThatHaveChosenAlikeMerge() {
    Explored explored = Explored.of(Fixtures.class, "countsALongList");
    assertThat(explored.mass(Outcome.Failure.class)).isEqualTo(new BigFraction(1, (1 << 25) - 1));
    assertThat(explored.paths).hasSizeLessThan(1000);
  }

  static class Node {
    int key;
    Node left;
    Node right;

    static boolean passes(Node root, int check) {
      if (root == null || root.left == null) {
        return check % 2 == 0;
      }
      return switch (check) {
        case 0 -> root.left.right != root;
        case 1 -> root.right == null || root.right.key <= root.left.key;
        case 2 -> root.left.left == root.right;
        default -> {
          root.left.key = 5;
          yield root.key == 5 || root.left.right == null || root.left.right.key == 0;
        }
      };
    }

    private static boolean isTree(Node node, Set<Node> seen) {
      return node == null
          || (seen.add(node) && isTree(node.left, seen) && isTree(node.right, seen));
    }

    boolean hashed() {
      return isTree(this, new HashSet<>());
    }

    boolean linked() {
      return isTree(this, new LinkedHashSet<>(1));
    }

    boolean viewed() {
      return isTree(this, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    boolean viewedAndOverwritten() {
      Map<Node, Boolean> map = new HashMap<>();
      Set<Node> view = Collections.newSetFromMap(map);
      map.put(this, false);
      return left != null && !view.add(left) && map.get(this);
    }

    boolean worklist() {
      Map<Node, Node> parents = new IdentityHashMap<>();
      Deque<Node> open = new ArrayDeque<>(List.of(this));
      parents.put(this, null);
      while (!open.isEmpty()) {
        Node node = open.remove();
        for (Node child : new Node[] {node.left, node.right}) {
          if (child != null && !parents.containsKey(child)) {
            parents.put(child, node);
            open.add(child);
          }
        }
      }
      return parents.size() == NODES;
    }

    boolean acyclic() {
      return isAcyclic(this, new HashSet<>());
    }

    private static boolean isAcyclic(Node node, Set<Node> above) {
      return node == null
          || (!above.contains(node)
              && above.add(node)
              && isAcyclic(node.left, above)
              && isAcyclic(node.right, above)
              && above.remove(node));
    }

    boolean doublyLinked() {
      Node previous = null;
      for (Node node = this; node != null; node = node.left) {
        if (node.right != previous) {
          return false;
        }
        previous = node;
      }
      return true;
    }

    boolean twins() {
      return left != null && left.left != null && left.left == left.right && this != right;
    }

    boolean undecided() {
      return left != null && left.left != null && left.right != null && right != null;
    }

    boolean stored() {
      Node spare = new Node();
      for (int i = 0; i < 2 && left != null; i++) {
        spare.left = i == 0 ? left.left : left.right;
      }
      return spare.left != null && spare.left.key == key;
    }

    boolean handedOver() {
      Node far = left == null ? null : left.right;
      Object untyped = far;
      Supplier<Node> later = () -> far;
      return untyped instanceof Node
          && System.identityHashCode(far) != System.identityHashCode(this)
          && Objects.equals(later.get(), right);
    }

    boolean locked() {
      if (left == null || left.left == null) {
        return false;
      }
      synchronized (left.left) {
        return Thread.holdsLock(this);
      }
    }
  }

  static class Link {
    int key;
    Link next;

    boolean ends() {
      return Structures.acyclic(this);
    }
  }

  static class Keyed {
    int key;
    Keyed next;

    boolean repOK() {
      Set<Keyed> seen = new HashSet<>();
      Keyed node = this;
      while (node != null && seen.add(node)) {
        node = node.next;
      }
      return node == null;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Keyed keyed && keyed.key == key;
    }

    @Override
    public int hashCode() {
      return 1;
    }
  }

  static final class Stem {
    Leaf leaf;
    Stem next;

    boolean repOK() {
      Set<Object> seen = new HashSet<>();
      for (Stem stem = this; stem != null; stem = stem.next) {
        if (!seen.add(stem) || (stem.leaf != null && stem.leaf.other != null)) {
          return false;
        }
      }
      return true;
    }
  }

  static final class Leaf {
    Leaf other;
  }

  static class Fixtures {
    void hashed(
        @Domain(nodes = NODES, min = 0, max = 1, invariant = "hashed") Node root,
        @Domain(min = 0, max = CHECKS - 1) int check) {
      assert Node.passes(root, check);
    }

    void linked(
        @Domain(nodes = NODES, min = 0, max = 1, invariant = "linked") Node root,
        @Domain(min = 0, max = CHECKS - 1) int check) {
      assert Node.passes(root, check);
    }

    void viewed(
        @Domain(nodes = NODES, min = 0, max = 1, invariant = "viewed") Node root,
        @Domain(min = 0, max = CHECKS - 1) int check) {
      assert Node.passes(root, check);
    }

    void viewedAndOverwritten(
        @Domain(nodes = NODES, min = 0, max = 1, invariant = "viewedAndOverwritten") Node root,
        @Domain(min = 0, max = CHECKS - 1) int check) {
      assert Node.passes(root, check);
    }

    void worklist(
        @Domain(nodes = NODES, min = 0, max = 1, invariant = "worklist") Node root,
        @Domain(min = 0, max = CHECKS - 1) int check) {
      assert Node.passes(root, check);
    }

    void acyclic(
        @Domain(nodes = NODES, min = 0, max = 1, invariant = "acyclic") Node root,
        @Domain(min = 0, max = CHECKS - 1) int check) {
      assert Node.passes(root, check);
    }

    void doublyLinked(
        @Domain(nodes = NODES, min = 0, max = 1, invariant = "doublyLinked") Node root,
        @Domain(min = 0, max = CHECKS - 1) int check) {
      assert Node.passes(root, check);
    }

    void twins(
        @Domain(nodes = NODES, min = 0, max = 1, invariant = "twins") Node root,
        @Domain(min = 0, max = CHECKS - 1) int check) {
      assert Node.passes(root, check);
    }

    void undecided(
        @Domain(nodes = NODES, min = 0, max = 1, invariant = "undecided") Node root,
        @Domain(min = 0, max = CHECKS - 1) int check) {
      assert Node.passes(root, check);
    }

    void stored(
        @Domain(nodes = NODES, min = 0, max = 1, invariant = "stored") Node root,
        @Domain(min = 0, max = CHECKS - 1) int check) {
      assert Node.passes(root, check);
    }

    void handedOver(
        @Domain(nodes = NODES, min = 0, max = 1, invariant = "handedOver") Node root,
        @Domain(min = 0, max = CHECKS - 1) int check) {
      assert Node.passes(root, check);
    }

    void locked(
        @Domain(nodes = NODES, min = 0, max = 1, invariant = "locked") Node root,
        @Domain(min = 0, max = CHECKS - 1) int check) {
      assert Node.passes(root, check);
    }

    void ownEquality(@Domain(nodes = 3, min = 0, max = 1) Keyed list) {
      assert list == null || list.next == null;
    }

    void twoClasses(@Domain(nodes = 3) Stem list) {
      assert list == null || list.next == null || list.leaf == null || list.leaf != list.next.leaf;
    }

    void readsTheRootAlone(@Domain(nodes = 6, min = 0, max = 0, invariant = "hashed") Node root) {
      assert root != null;
    }

    void countsALongList(@Domain(nodes = 24, min = 0, max = 1, invariant = "ends") Link list) {
      int ones = 0;
      for (Link node = list; node != null; node = node.next) {
        if (node.key > 0) {
          ones++;
        }
      }
      assert ones < 24;
    }
  }
}
