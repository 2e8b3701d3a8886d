package io.github.junitreliability.analysis.explain;

import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.type.Value;
import io.github.junitreliability.result.Graph;
import java.util.ArrayList;
import java.util.List;

/** Prepares the linked structures of an input for drawing. */
final class StructureGraphs {
  private StructureGraphs() {}

  static List<Graph> of(Input input) {
    List<Graph> graphs = new ArrayList<>();
    for (int i = 0; i < input.parameters().size(); i++) {
      Value.Graph structure = input.structures().get(i);
      if (structure != null) {
        graphs.add(of(input.parameters().get(i).name(), structure));
      }
    }
    return graphs;
  }

  private static Graph of(String name, Value.Graph structure) {
    List<Graph.Node> nodes = new ArrayList<>();
    List<Graph.Edge> edges = new ArrayList<>();
    for (Value.Instance object : structure.objects()) {
      List<String> scalars = new ArrayList<>();
      object
          .fields()
          .forEach((field, value) -> add(nodes.size(), field.getName(), value, scalars, edges));
      nodes.add(new Graph.Node(object.type().getSimpleName(), scalars));
    }
    return new Graph(name, nodes, edges);
  }

  private static void add(
      int node, String field, Value value, List<String> scalars, List<Graph.Edge> edges) {
    if (value instanceof Value.Reference reference) {
      edges.add(new Graph.Edge(node, reference.target(), field));
    } else if (value instanceof Value.Scalar scalar) {
      scalars.add(field + " = " + scalar);
    } else if (value instanceof Value.Sequence array) {
      for (int i = 0; i < array.elements().size(); i++) {
        add(node, field + "[" + i + "]", array.elements().get(i), scalars, edges);
      }
    }
  }
}
