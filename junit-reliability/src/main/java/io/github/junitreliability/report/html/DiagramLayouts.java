package io.github.junitreliability.report.html;

import io.github.junitreliability.report.html.Diagram.Point;
import io.github.junitreliability.result.Graph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lays out a linked structure as a tree, and a usage chain as a ring. */
final class DiagramLayouts {
  private static final int MOST_NODES = 64;
  private static final int MOST_STATES = 24;

  private DiagramLayouts() {}

  /** An arc of a usage chain, and whether uses fail on it. */
  record Transition(String from, String stimulus, String to, boolean fails) {}

  /** A list runs from left to right, and anything that branches from the top down. */
  static void structure(Html html, Graph graph) {
    int size = graph.nodes().size();
    if (size == 0 || size > MOST_NODES) {
      String what = size == 0 ? " is null." : " has " + size + " objects, too many to draw.";
      html.element("p", "soft", graph.name() + what);
      return;
    }
    List<List<String>> contents = contents(graph);
    double width = 0;
    double height = 0;
    for (List<String> lines : contents) {
      width = Math.max(width, Diagram.width(lines));
      height = Math.max(height, Diagram.height(lines));
    }
    double labelWidth = 0;
    for (Graph.Edge edge : graph.edges()) {
      labelWidth = Math.max(labelWidth, Diagram.width(List.of(edge.field())));
    }
    SpanningTree tree = new SpanningTree(graph);
    // References back to a parent double the names that stand side by side.
    double names = graph.edges().size() < size ? 1.6 : 3.2;
    Diagram diagram = new Diagram();
    for (int i = 0; i < size; i++) {
      if (tree.leaves == 1) {
        Point centre = new Point(tree.levels[i] * (width + labelWidth + 8), 0);
        diagram.box(centre, contents.get(i), new Point(0, -1));
      } else {
        double x = tree.columns[i] * (Math.max(width, names * labelWidth) + 24);
        diagram.box(new Point(x, tree.levels[i] * (height + 48)), contents.get(i), new Point(0, 1));
      }
    }
    for (Graph.Edge edge : graph.edges()) {
      diagram.arrow(edge.from(), edge.to(), edge.field(), false);
    }
    html.element("code", "soft", graph.name() + ":");
    diagram.draw(html, "The structure " + graph.name());
  }

  /** A node's class is named only where that tells something. */
  private static List<List<String>> contents(Graph graph) {
    boolean mixed = graph.nodes().stream().map(Graph.Node::type).distinct().count() > 1;
    List<List<String>> contents = new ArrayList<>();
    for (Graph.Node node : graph.nodes()) {
      List<String> lines = new ArrayList<>(node.fields());
      if (mixed || lines.isEmpty()) {
        lines.add(0, node.type());
      }
      contents.add(lines);
    }
    return contents;
  }

  /** The start state is on the left, and the others follow clockwise as they are first named. */
  static void chain(Html html, List<Transition> transitions) {
    Map<String, Integer> states = new LinkedHashMap<>();
    for (Transition transition : transitions) {
      states.putIfAbsent(transition.from(), states.size());
      states.putIfAbsent(transition.to(), states.size());
    }
    if (states.isEmpty() || states.size() > MOST_STATES) {
      return;
    }
    double radius = Math.max(100, 24.0 * states.size());
    Diagram diagram = new Diagram();
    states.forEach(
        (name, i) -> {
          double angle = Math.PI + 2 * Math.PI * i / states.size();
          Point outward = new Point(Math.cos(angle), Math.sin(angle));
          Point centre = new Point(1.8 * radius * outward.x(), radius * outward.y());
          diagram.box(centre, List.of(name), outward);
        });
    List<String> names = List.copyOf(states.keySet());
    for (Transition arc : transitions) {
      diagram.arrow(
          names.indexOf(arc.from()), names.indexOf(arc.to()), arc.stimulus(), arc.fails());
    }
    if (transitions.stream().anyMatch(Transition::fails)) {
      html.element("span", "key failure", "uses fail on this arc");
    }
    diagram.draw(html, "The usage chain");
  }

  /** Breadth first from the root. Each leaf gets a column, and a parent sits over its children. */
  private static final class SpanningTree {
    final int[] levels;
    final double[] columns;
    int leaves;
    private final List<List<Integer>> children = new ArrayList<>();

    SpanningTree(Graph graph) {
      int size = graph.nodes().size();
      levels = new int[size];
      columns = new double[size];
      boolean[] seen = new boolean[size];
      for (int i = 0; i < size; i++) {
        children.add(new ArrayList<>());
      }
      for (int root = 0; root < size; root++) {
        if (!seen[root]) {
          span(graph, root, seen);
          place(root);
        }
      }
    }

    private void span(Graph graph, int root, boolean[] seen) {
      seen[root] = true;
      Deque<Integer> queue = new ArrayDeque<>(List.of(root));
      while (!queue.isEmpty()) {
        int node = queue.remove();
        for (Graph.Edge edge : graph.edges()) {
          if (edge.from() == node && !seen[edge.to()]) {
            seen[edge.to()] = true;
            levels[edge.to()] = levels[node] + 1;
            children.get(node).add(edge.to());
            queue.add(edge.to());
          }
        }
      }
    }

    private void place(int node) {
      List<Integer> below = children.get(node);
      below.forEach(this::place);
      columns[node] =
          below.isEmpty()
              ? leaves++
              : (columns[below.get(0)] + columns[below.get(below.size() - 1)]) / 2;
    }
  }
}
