package io.github.junitreliability.count.bdd;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.Count;
import io.github.junitreliability.count.core.OutOfSteps;
import io.github.junitreliability.count.core.ProofMethod;
import io.github.junitreliability.term.Cond;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Refutes and counts conditions by their circuits in one {@link Encoding}. */
public final class CircuitProver implements ProofMethod {
  private final Encoding encoding;
  private final WireSolver solver;

  private CircuitProver(Encoding encoding) {
    this.encoding = encoding;
    this.solver = new WireSolver(encoding.circuit, encoding.levels);
  }

  /**
   * @param known whether a condition is known to hold for all inputs
   */
  public static CircuitProver ofBits(Predicate<Cond> known) {
    return new CircuitProver(new Encoding(known));
  }

  /** The same with the cases of merged values in place of their bits. */
  public static CircuitProver ofCases(Predicate<Cond> known) {
    return new CircuitProver(new CaseEncoding(known));
  }

  @Override
  public Answer decide(List<Cond> conditions, Budget budget) {
    try {
      int asked = encoding.wire(conditions.get(conditions.size() - 1), budget);
      int given = Circuit.TRUE;
      for (int i = 0; asked != Circuit.FALSE && i < conditions.size() - 1; i++) {
        given = encoding.circuit.and(given, encoding.wire(conditions.get(i), budget));
      }
      if (solver.refutes(given, asked, budget)) {
        return Answer.IMPOSSIBLE;
      }
      return !budget.spend(1)
          ? Answer.OUT_OF_STEPS
          : encoding.isExact(given) && encoding.isExact(asked) ? Answer.POSSIBLE : Answer.NOT_KNOWN;
    } catch (OutOfSteps e) {
      return Answer.OUT_OF_STEPS;
    } catch (TooHard e) {
      return Answer.NOT_KNOWN;
    }
  }

  /** Empty if the diagram is too large, or does not say just what the condition does. */
  public Optional<Count> count(Cond condition, Budget budget) {
    try {
      int wire = encoding.wire(condition, budget);
      return DiagramCount.of(
          condition.variables(),
          solver.diagrams.isFull()
              ? new Diagrams(encoding.circuit, encoding.levels)
              : solver.diagrams,
          wire,
          encoding,
          budget);
    } catch (OutOfSteps | TooHard e) {
      return Optional.empty();
    }
  }
}
