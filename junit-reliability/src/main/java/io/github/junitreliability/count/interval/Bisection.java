package io.github.junitreliability.count.interval;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Bounds the weight of the inputs that satisfy any conditions, by branch and bound. */
public final class Bisection {
  /** Each node takes a column of memory. */
  private static final int MAX_NODES = 20_000;

  /** The waiting boxes hold about this many intervals at most. */
  private static final int MAX_INTERVALS = 1 << 19;

  /** What halving may spend before a sweep is tried. */
  private static final long HEAD_START = 20_000;

  private final List<Var> variables;
  private final Enclosures enclosures;
  private final IntegerEnclosure truth;
  private final BatchEvaluator points;
  private final long[] satisfied;
  private final BoxWeights found;
  private final Deque<Box> waiting = new ArrayDeque<>();

  private Bisection(List<Var> variables, Cond condition) {
    this.variables = variables;
    enclosures = new Enclosures(variables);
    truth = enclosures.of(condition);
    points = new BatchEvaluator(variables);
    satisfied = points.column(condition);
    found = new BoxWeights(variables);
    waiting.add(Box.of(variables));
  }

  /**
   * The weight of the values of the variables, which include all that the conditions mention, for
   * which every condition holds. The bounds are equal unless the budget ends first, or the
   * conditions have more than 20,000 distinct parts.
   */
  public static Weight count(List<Var> variables, List<Cond> conditions, Budget budget) {
    Cond condition = Cond.all(conditions);
    int nodes = size(condition);
    if (!budget.spend(10L * nodes) || nodes > MAX_NODES) {
      return bounds(BigInteger.ZERO, variables, List.of(Box.of(variables)));
    }
    Bisection bisection = new Bisection(variables, condition);
    bisection.halve(budget.atMost(HEAD_START));
    if (!bisection.waiting.isEmpty()) {
      // A sweep is all or nothing, so some steps are kept back for bounds.
      Optional<BigInteger> exact =
          Sweep.count(variables, condition, budget.atMost(budget.remaining() / 8 * 7));
      if (exact.isPresent()) {
        return new Weight(exact.get(), exact.get());
      }
      bisection.halve(budget);
    }
    return bounds(bisection.found.total(), variables, bisection.waiting);
  }

  private static Weight bounds(BigInteger found, List<Var> variables, Iterable<Box> undecided) {
    BoxWeights open = new BoxWeights(variables);
    for (Box box : undecided) {
      open.add(box);
    }
    return new Weight(found, found.add(open.total()));
  }

  /** The number of distinct nodes, or one more than the limit. */
  private static int size(Cond condition) {
    Set<Node> seen = new HashSet<>(List.of(condition));
    Deque<Node> queue = new ArrayDeque<>(seen);
    while (!queue.isEmpty() && seen.size() <= MAX_NODES) {
      for (Node child : queue.remove().children()) {
        if (seen.add(child)) {
          queue.add(child);
        }
      }
    }
    return seen.size();
  }

  /** Goes breadth first, so that the largest boxes are decided first, while memory allows. */
  private void halve(Budget budget) {
    int room = MAX_INTERVALS / (1 + variables.size());
    long stepsPerBox = enclosures.steps() + found.stepsPerBox();
    long steps = stepsPerBox;
    while (!waiting.isEmpty() && budget.spend(steps)) {
      steps = stepsPerBox;
      Box box = waiting.removeFirst();
      enclosures.update(box);
      if (truth.hi == 0 || found.isWeightless(box)) {
        continue;
      }
      if (truth.lo == 1) {
        found.add(box);
      } else if (box.points() <= BatchEvaluator.LANES) {
        int lanes = points.evaluate(box);
        steps += points.steps(lanes) + found.add(points, lanes, satisfied);
      } else {
        int variable = truth.splitVariable == Box.NONE ? box.widest() : truth.splitVariable;
        if (waiting.size() < room) {
          waiting.addLast(box.lowerHalf(variable));
          waiting.addLast(box.upperHalf(variable));
        } else {
          waiting.addFirst(box.upperHalf(variable));
          waiting.addFirst(box.lowerHalf(variable));
        }
      }
    }
  }
}
