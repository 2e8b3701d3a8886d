package io.github.junitreliability.input.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Structures;
import io.github.junitreliability.input.Fixtures;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.input.type.StructureDomain;
import io.github.junitreliability.input.type.StructureDomain.Slot;
import io.github.junitreliability.term.WeightFunction;
import java.lang.reflect.Method;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SuppressWarnings("unused") // The fixtures are read by reflection.
class StructureDomainTest {
  static class Keyed<K> {
    private K key;
  }

  static final class Node<K> extends Keyed<K> {
    private final Node<K> left;
    private final Node<K> right;

    Node() {
      throw new AssertionError("No constructor runs");
    }
  }

  static final class Tree {
    Node<Integer> root;
    int size;
    Object cache;

    boolean repOK() {
      return size == Structures.size(root);
    }
  }

  static final class Vertex {
    Vertex[] edges;
    boolean seen;
  }

  sealed interface Sum {}

  record Plus(Sum left, Sum right) implements Sum {}

  record Digit(@Domain(min = 0, max = 9) int value) implements Sum {}

  void tree(
      @Domain(
              nodes = 3,
              min = 1,
              max = 9,
              fields = {"Tree.size : 0..3", "cache : null"})
          Tree x) {}

  void graph(
      @Domain(nodes = 2, fields = "edges.length : 2", invariant = "small && acyclic") Vertex x) {}

  void sum(@Domain(nodes = 3) Sum x) {}

  void unnarrowed(@Domain(nodes = 3) Tree x) {}

  void noInvariant(@Domain(nodes = 3, invariant = "valid") Sum x) {}

  static boolean small(Vertex vertex) {
    return Structures.size(vertex) < 2;
  }

  private static InputSpace space(String method) {
    return Fixtures.space(StructureDomainTest.class, method);
  }

  private static StructureDomain domain(String method) {
    return ((OpaqueType.Linked) space(method).parameters().get(0).type()).domain();
  }

  private static Object build(String method, String replay) {
    Input input = space(method).parse(replay);
    assertThat(input).hasToString(replay);
    return Fixtures.arguments(input).get(0);
  }

  private static Tree withRoot(String root) {
    return (Tree) build("tree", "x = Tree(root = " + root + ", size = 2, cache = null)");
  }

  @Test
  void tellsHoldersFromNodes() {
    StructureDomain domain = domain("tree");

    assertThat(domain.root()).isEqualTo(new Slot.Holder(Tree.class));
    assertThat(domain.membersOf(Tree.class))
        .map(StructureDomain.Member::slot)
        .containsExactly(
            new Slot.Link(List.of(Node.class)),
            new Slot.Scalar(new ScalarDomain.Integral(int.class, WeightFunction.uniform(0, 3))),
            new Slot.Link(List.of()));
    assertThat(domain.membersOf(Node.class).get(0).slot())
        .isEqualTo(
            new Slot.Scalar(
                new ScalarDomain.Integral(Integer.class, WeightFunction.uniform(1, 9))));
    assertThat(domain("sum").root()).isEqualTo(new Slot.Link(List.of(Digit.class, Plus.class)));
  }

  @Test
  void findsItsInvariants() {
    assertThat(domain("tree").invariants()).map(Method::getName).containsExactly("repOK");
    assertThat(domain("graph").invariants())
        .map(Method::getName)
        .containsExactly("small", "acyclic");
    assertThat(domain("sum").invariants()).isEmpty();
  }

  @Test
  void rebuildsCyclesAndSharingWithoutConstructors() {
    Vertex vertex =
        (Vertex)
            build(
                "graph",
                "x = Vertex#1(edges = [Vertex#2(edges = [#1, null], seen = true), #2], seen = false)");

    assertThat(vertex.edges[0]).isSameAs(vertex.edges[1]).matches(other -> other.seen);
    assertThat(vertex.edges[0].edges).containsExactly(vertex, null);
    assertThat(build("graph", "x = null")).isNull();
    assertThat(build("sum", "x = Plus(left = Digit#1(value = 4), right = #1)"))
        .isEqualTo(new Plus(new Digit(4), new Digit(4)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          null                                                                           | 0 acyclic tree sorted
          Node(key = 2, left = Node(key = 1, left = null, right = null), right = null)   | 2 acyclic tree sorted
          Node(key = 2, left = null, right = Node(key = 2, left = null, right = null))   | 2 acyclic tree
          Node(key = 2, left = Node#1(key = 1, left = null, right = null), right = #1)   | 2 acyclic
          Node#1(key = 2, left = null, right = #1)                                       | 1
          """)
  void shipsTheCommonPredicates(String root, String properties) {
    Tree tree = withRoot(root);

    assertThat(
            Structures.size(tree)
                + (Structures.acyclic(tree) ? " acyclic" : "")
                + (Structures.tree(tree) ? " tree" : "")
                + (Structures.sorted(tree) ? " sorted" : ""))
        .isEqualTo(properties);
  }

  @Test
  void countsNodesOfEveryClass() {
    assertThat(Structures.size(new Plus(new Digit(1), new Digit(1)))).isEqualTo(3);
    assertThat(Structures.size(new Digit(1))).isOne();
  }

  @Test
  void refusesWhatItCannotRange() {
    assertThatThrownBy(() -> space("unnarrowed"))
        .hasMessageStartingWith("parameter x: field Tree.cache: java.lang.Object has no domain");
    assertThatThrownBy(() -> space("noInvariant"))
        .hasMessageContaining("there is no invariant \"valid\"");
    assertThatThrownBy(
            () ->
                space("sum")
                    .parse("x = Plus(left = Plus(left = Digit(value = 1), right = Digit(value = 2"))
        .hasMessageEndingWith("the structure has more than 3 nodes.");
  }
}
