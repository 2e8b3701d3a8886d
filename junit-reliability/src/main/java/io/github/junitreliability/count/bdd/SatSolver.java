package io.github.junitreliability.count.bdd;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.OutOfSteps;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.logicng.collections.LNGIntVector;
import org.logicng.datastructures.Tristate;
import org.logicng.handlers.SATHandler;
import org.logicng.solvers.sat.MiniSat2Solver;
import org.logicng.solvers.sat.MiniSatStyleSolver;

/** Asks LogicNG's MiniSat about the wires of a circuit. What it learns serves later questions. */
final class SatSolver {
  /** What a conflict costs, in the steps of a {@link Budget}. */
  private static final int COST_OF_CONFLICT = 500;

  private static final int VARIABLES_PER_STEP = 20;
  private static final int COST_OF_GATE = 20;

  private final Circuit circuit;
  private final MiniSat2Solver solver = new MiniSat2Solver();
  private final Map<Integer, Integer> variables = new HashMap<>();

  SatSolver(Circuit circuit) {
    this.circuit = circuit;
  }

  /** Whether the wire has been shown never to hold, within the budget. */
  boolean refutes(int wire, Budget budget) {
    int literal = literal(wire, budget);
    SATHandler handler =
        new SATHandler() {
          @Override
          public boolean detectedConflict() {

            return budget.spend(COST_OF_CONFLICT + solver.nVars() / VARIABLES_PER_STEP);
          }
        };
    boolean refuted =
        budget.spend(2L * solver.nVars())
            && solver.solve(handler, new LNGIntVector(new int[] {literal})) == Tristate.FALSE;
    if (refuted) {
      add(literal ^ 1);
    }
    return refuted;
  }

  private int literal(int wire, Budget budget) {
    int gate = Circuit.gateOf(wire);
    Integer variable = variables.get(gate);
    if (variable == null) {
      variable = encode(gate, budget);
      variables.put(gate, variable);
    }
    return MiniSatStyleSolver.mkLit(variable, (wire & 1) == 1);
  }

  private int encode(int gate, Budget budget) {
    int[] operands =
        IntStream.range(0, circuit.isInner(gate) ? Circuit.FAN_IN : 0)
            .map(k -> literal(circuit.operand(gate, k), budget))
            .toArray();
    OutOfSteps.unlessPaid(budget, COST_OF_GATE);
    int variable = solver.newVar(true, true);
    int out = MiniSatStyleSolver.mkLit(variable, false);
    if (gate == 0) {
      add(out ^ 1);
    }
    for (int negated = 0; operands.length > 0 && negated <= 1; negated++) {
      int then = operands[1] ^ negated ^ 1;
      int otherwise = operands[2] ^ negated ^ 1;
      add(operands[0] ^ 1, then, out ^ negated);
      add(operands[0], otherwise, out ^ negated);
      add(then, otherwise, out ^ negated);
    }
    return variable;
  }

  private void add(int... literals) {
    solver.addClause(new LNGIntVector(literals), null);
  }
}
