package io.github.junitreliability.count.bdd;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.OutOfSteps;
import io.github.junitreliability.count.core.ProofMethod;
import io.github.junitreliability.term.All;
import io.github.junitreliability.term.Any;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proves bounds on values that were only compared and moved, as in a sort or a heap. If x exceeds
 * y, some threshold lies between them. So it is enough to keep one bit of each value, whether it
 * reaches the threshold, and to show that x never does without y: the zero-one principle of sorting
 * networks.
 */
public final class ThresholdProver implements ProofMethod {
  private static final int MAX_GATES = 1 << 20;
  private static final int COST_OF_NODE = 10;

  private final Circuit circuit = new Circuit(MAX_GATES);
  private final Map<Integer, Integer> levels = new HashMap<>();
  private final WireSolver solver = new WireSolver(circuit, levels);
  private final Map<Node, Integer> wires = new HashMap<>();
  private Budget budget = new Budget(0);

  @Override
  public Answer decide(List<Cond> conditions, Budget share) {
    budget = share;
    try {
      return refutes(conditions.get(conditions.size() - 1), conditions)
          ? Answer.IMPOSSIBLE
          : budget.spend(1) ? Answer.NOT_KNOWN : Answer.OUT_OF_STEPS;
    } catch (OutOfSteps e) {
      return Answer.OUT_OF_STEPS;
    } catch (TooHard e) {
      return Answer.NOT_KNOWN;
    }
  }

  private boolean refutes(Cond asked, List<Cond> given) {
    OutOfSteps.unlessPaid(budget, COST_OF_NODE);
    if (asked instanceof Any any) {
      return any.parts().stream().allMatch(part -> refutes(part, given));
    } else if (asked instanceof All all) {
      return all.parts().stream().anyMatch(part -> part instanceof Range && refutes(part, given));
    }
    if (!(asked instanceof Range range) || !isDifference(range.form()) || admits(range, 0, 0)) {
      return false;
    }
    Term x = range.form().atom(0).term();
    Term y = range.form().atom(1).term();
    return (!admits(range, 1, null) || neverExceeds(x, y, given))
        && (!admits(range, null, -1) || neverExceeds(y, x, given));
  }

  private boolean neverExceeds(Term x, Term y, List<Cond> given) {
    int exceeds = circuit.and(wire(x), Circuit.not(wire(y)));
    return solver.refutes(Circuit.TRUE, exceeds, budget)
        || solver.refutes(
            given.stream().mapToInt(this::wire).reduce(Circuit.TRUE, circuit::and),
            exceeds,
            budget);
  }

  private static boolean isDifference(Term form) {
    return form.size() == 2
        && form.coefficient(0).equals(BigInteger.ONE)
        && form.coefficient(1).equals(BigInteger.ONE.negate());
  }

  /** Whether a bound holds anywhere in an interval of its form, where null is no end. */
  private static boolean admits(Cond bound, @Nullable Integer lo, @Nullable Integer hi) {
    return !bound
        .and(
            Range.of(
                ((Range) bound).form(),
                lo == null ? null : BigInteger.valueOf(lo),
                hi == null ? null : BigInteger.valueOf(hi)))
        .isFalse();
  }

  /** Whether a condition holds, or a term reaches the threshold. */
  private int wire(Node node) {
    Integer wire = wires.get(node);
    if (wire == null) {
      OutOfSteps.unlessPaid(budget, COST_OF_NODE);
      wire = build(node);
      wires.put(node, wire);
    }
    return wire;
  }

  private int build(Node node) {
    if (node instanceof Term term) {
      return term.asAtom() instanceof Choice choice
          ? circuit.choose(wire(choice.condition()), wire(choice.then()), wire(choice.otherwise()))
          : free();
    } else if (node instanceof Range range) {
      return !range.inside() || range.lo() == null ? Circuit.not(wire(range.not())) : bound(range);
    }
    IntStream parts = node.children().stream().mapToInt(this::wire);
    return node instanceof All || ((Cond) node).isTrue()
        ? parts.reduce(Circuit.TRUE, circuit::and)
        : parts.reduce(Circuit.FALSE, circuit::or);
  }

  /** A comparison can go either way, unless the threshold lies between its operands. */
  private int bound(Range range) {
    if (!isDifference(range.form()) || range.not().isFalse()) {
      return free();
    }
    OutOfSteps.unlessPaid(budget, 10L * COST_OF_NODE);
    int x = wire(range.form().atom(0).term());
    int y = wire(range.form().atom(1).term());
    int open = free();
    return circuit.choose(
        x,
        circuit.choose(y, open, within(range, 1, null, open)),
        circuit.choose(y, within(range, null, -1, open), open));
  }

  private static int within(Range range, @Nullable Integer lo, @Nullable Integer hi, int open) {
    return !admits(range, lo, hi)
        ? Circuit.FALSE
        : admits(range.not(), lo, hi) ? open : Circuit.TRUE;
  }

  private int free() {
    int input = circuit.newInput();
    levels.put(Circuit.gateOf(input), levels.size() + 1);
    return input;
  }
}
