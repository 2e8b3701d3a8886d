package io.github.junitreliability.result;

import java.util.List;

/**
 * A linked structure to draw.
 *
 * @param name the parameter's name
 * @param nodes its objects, the root first; empty for null
 */
public record Graph(String name, List<Node> nodes, List<Edge> edges) {

  /** Copies the lists. */
  public Graph {
    nodes = List.copyOf(nodes);
    edges = List.copyOf(edges);
  }

  /** An object: its simple class name, and a line like {@code key = 3} for each scalar field. */
  public record Node(String type, List<String> fields) {

    /** Copies the list. */
    public Node {
      fields = List.copyOf(fields);
    }
  }

  /** A reference that is not null, between positions in {@code nodes}. */
  public record Edge(int from, int to, String field) {}
}
