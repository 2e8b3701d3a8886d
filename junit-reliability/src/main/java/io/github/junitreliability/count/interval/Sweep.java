package io.github.junitreliability.count.interval;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Counts products and squares line by line: it walks the values of all variables but one, and
 * solves for that one. Intervals first set aside the strips of lines that need no solving.
 */
final class Sweep {
  /** On shorter lines, solving is no faster than evaluating. */
  private static final double SHORTEST_LINE = 64;

  /** Keeps the sum of a strip's counts within a long. */
  private static final double LONGEST_LINE = 0x1p53;

  private Sweep() {}

  /** The exact weight; empty if no variable can be solved for, or the lines are too many. */
  static Optional<BigInteger> count(List<Var> variables, Cond condition, Budget budget) {
    Box whole = Box.of(variables);
    List<Integer> widestFirst =
        IntStream.range(0, variables.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -whole.size(i)))
            .limit(3)
            .toList();
    for (int along : widestFirst) {
      Var variable = variables.get(along);
      if (whole.size(along) >= SHORTEST_LINE
          && whole.size(along) <= LONGEST_LINE
          && variable.distribution().runs() == 1) {
        BatchEvaluator points = new BatchEvaluator(variables);
        Line line = Line.of(condition, variable, points);
        if (line != null) {
          return count(variables, condition, along, line, points, budget);
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<BigInteger> count(
      List<Var> variables,
      Cond condition,
      int along,
      Line line,
      BatchEvaluator points,
      Budget budget) {
    Enclosures enclosures = new Enclosures(variables);
    IntegerEnclosure truth = enclosures.of(condition);
    BoxWeights tally = new BoxWeights(variables);
    Deque<Box> waiting = new ArrayDeque<>(List.of(Box.of(variables)));
    List<Box> strips = new ArrayList<>();
    long planned = 0;
    while (!waiting.isEmpty()) {
      if (!budget.spend(enclosures.steps() + tally.stepsPerBox()) || planned > budget.remaining()) {
        return Optional.empty();
      }
      Box box = waiting.pop();
      Box starts = box.with(along, box.lo(along), box.lo(along));
      enclosures.update(box);
      if (truth.lo == 1) {
        tally.add(box);
      } else if (truth.hi == 1 && starts.points() <= BatchEvaluator.LANES) {
        strips.add(starts);
        planned += steps((long) starts.points(), line, points);
      } else if (truth.hi == 1) {
        waiting.push(box.upperHalf(starts.widest()));
        waiting.push(box.lowerHalf(starts.widest()));
      }
    }
    long[] counts = new long[BatchEvaluator.LANES];
    for (Box strip : strips) {
      int lanes = points.evaluate(strip);
      for (int lane = 0; lane < lanes; lane++) {
        counts[lane] = line.count(lane);
        if (counts[lane] < 0) {
          return Optional.empty();
        }
      }
      if (!budget.spend(steps(lanes, line, points) + tally.add(points, lanes, counts))) {
        return Optional.empty();
      }
    }
    return Optional.of(tally.total());
  }

  private static long steps(long lines, Line line, BatchEvaluator points) {
    return points.steps(lines) + lines * line.steps();
  }
}
