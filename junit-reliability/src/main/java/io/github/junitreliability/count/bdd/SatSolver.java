package io.github.junitreliability.count.bdd;

import io.github.junitreliability.count.core.Budget;
import java.util.HashMap;
import java.util.Map;
import org.logicng.collections.LNGIntVector;
import org.logicng.datastructures.Tristate;
import org.logicng.handlers.SATHandler;
import org.logicng.solvers.sat.MiniSat2Solver;
import org.logicng.solvers.sat.MiniSatStyleSolver;

/** Asks LogicNG's MiniSat about the wires of a circuit. What it learns serves later questions. */
final class SatSolver {
  /** What a conflict costs, in the steps of a {@link Budget}. */
  private static final int COST_OF_CONFLICT = 500;

  private final Circuit circuit;
  private final MiniSat2Solver solver = new MiniSat2Solver();
  private final Map<Integer, Integer> variables = new HashMap<>();

  SatSolver(Circuit circuit) {
    this.circuit = circuit;
  }

  /** Whether the wire has been shown never to hold, within the budget. */
  boolean refutes(int wire, Budget budget) {
    int literal = literal(wire);
    SATHandler handler =
        new SATHandler() {
          @Override
          public boolean detectedConflict() {

            return budget.spend(COST_OF_CONFLICT);
          }
        };
    boolean refuted =
        budget.spend(solver.nVars())
            && solver.solve(handler, new LNGIntVector(new int[] {literal})) == Tristate.FALSE;
    if (refuted) {
      add(literal ^ 1);
    }
    return refuted;
  }

  private int literal(int wire) {
    int gate = Circuit.gateOf(wire);
    Integer variable = variables.get(gate);
    if (variable == null) {
      variable = encode(gate);
      variables.put(gate, variable);
    }
    return MiniSatStyleSolver.mkLit(variable, (wire & 1) == 1);
  }

  private int encode(int gate) {
    int variable = solver.newVar(true, true);
    int out = MiniSatStyleSolver.mkLit(variable, false);
    if (gate == 0) {
      add(out ^ 1);
    } else if (circuit.isInner(gate)) {
      int test = literal(circuit.operand(gate, 0));
      int then = literal(circuit.operand(gate, 1));
      int otherwise = literal(circuit.operand(gate, 2));
      for (int negated = 0; negated <= 1; negated++) {
        add(test ^ 1, then ^ negated ^ 1, out ^ negated);
        add(test, otherwise ^ negated ^ 1, out ^ negated);
        add(then ^ negated ^ 1, otherwise ^ negated ^ 1, out ^ negated);
      }
    }
    return variable;
  }

  private void add(int... literals) {
    solver.addClause(new LNGIntVector(literals), null);
  }
}
