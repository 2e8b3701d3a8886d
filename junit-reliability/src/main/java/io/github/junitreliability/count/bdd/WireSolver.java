package io.github.junitreliability.count.bdd;

import io.github.junitreliability.count.core.Budget;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds out whether a wire can hold: by its decision diagram, or else by a SAT solver. */
final class WireSolver {
  final Diagrams diagrams;
  private final Circuit circuit;
  private @Nullable SatSolver solver;

  WireSolver(Circuit circuit, Map<Integer, Integer> levels) {
    this.circuit = circuit;
    this.diagrams = new Diagrams(circuit, levels);
  }

  /**
   * Whether two wires have been shown not to hold together. If not, and some of the budget is left,
   * they can.
   */
  boolean refutes(int given, int asked, Budget budget) {
    Budget half = budget.atMost(budget.remaining() / 3);
    int both = circuit.and(given, asked);
    // The one alone is often enough, and its diagram serves other questions too.
    int edge = both == Circuit.FALSE ? both : diagrams.of(asked, half);
    edge = edge == Circuit.FALSE || edge == Diagrams.NONE ? edge : diagrams.of(both, half);
    if (edge != Diagrams.NONE) {
      return edge == Circuit.FALSE;
    }
    solver = solver == null ? new SatSolver(circuit) : solver;
    return solver.refutes(both, budget);
  }
}
