package io.github.junitreliability.count;

import io.github.junitreliability.term.Law;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Visits a problem's solutions by backtracking, checking each condition as early as possible. */
final class Enumeration {
  private static final double STEPS_PER_WEIGHT = 2;

  private final List<Var> variables;
  private final Program program;
  private final long steps;

  /** Receives each solution that has weight; returns whether to go on. */
  interface Visitor {
    boolean visit(long[] registers, BigInteger weight);
  }

  private Enumeration(Problem problem) {
    variables = new ArrayList<>(problem.variables());
    variables.sort(Problem.BY_NAME);
    program = new Program(variables, problem);
    double points = 1;
    double cost = problem.survey().nodes().size();
    boolean weighted = false;
    for (int level = 0; level < variables.size(); level++) {
      Law law = variables.get(level).law();
      points *= Laws.possibleValues(law);
      weighted |= !law.isUniform();
      cost += points * (program.steps(level) + (weighted ? STEPS_PER_WEIGHT : 0));
    }
    steps = (long) cost;
  }

  /** The enumeration of a problem with at least one variable; null if it would cost more. */
  static @Nullable Enumeration within(Problem problem, long limit) {
    double points = 1;
    for (Var variable : problem.variables()) {
      points *= Laws.possibleValues(variable.law());
    }
    Enumeration enumeration = points / 4 > (double) limit ? null : new Enumeration(problem);
    return enumeration == null || enumeration.steps > limit ? null : enumeration;
  }

  long steps() {
    return steps;
  }

  /** The variables, in the order of their registers. */
  List<Var> variables() {
    return variables;
  }

  @Nullable Weight count(Budget budget) {
    Sum sum = new Sum();
    return forEach(sum, budget) ? Weight.exactly(sum.total()) : null;
  }

  /** The weight of each value of the observed term, which fits a long; null if there are more. */
  @Nullable Law tally(int maxValues, Budget budget) {
    Map<Long, Sum> sums = new HashMap<>();
    Visitor visitor =
        (registers, weight) ->
            sums.computeIfAbsent(program.observed(registers), v -> new Sum())
                    .visit(registers, weight)
                && sums.size() <= maxValues;
    if (!forEach(visitor, budget)) {
      return null;
    }
    Runs runs = new Runs();
    new TreeMap<>(sums).forEach((value, sum) -> runs.add(value, value, sum.total()));
    return runs.build();
  }

  /** False if the visitor, the budget or an interruption stopped it. */
  boolean forEach(Visitor visitor, Budget budget) {
    return budget.spend(steps) && descend(0, program.registers(), BigInteger.ONE, visitor);
  }

  private boolean descend(int level, long[] registers, BigInteger before, Visitor visitor) {
    Law law = variables.get(level).law();
    boolean last = level == variables.size() - 1;
    for (int run = 0; run < law.runs(); run++) {
      BigInteger weight = law.isUniform() ? before : before.multiply(law.weightOfRun(run));
      long end = law.end(run);
      for (long value = law.start(run); weight.signum() != 0; value++) {
        registers[level] = value;
        if (program.run(level, registers)
            && !(last
                ? visitor.visit(registers, weight)
                : descend(level + 1, registers, weight, visitor))) {
          return false;
        }
        if ((value == end || (short) value == 0) && Thread.currentThread().isInterrupted()) {
          return false;
        }
        if (value == end) {
          break;
        }
      }
    }
    return true;
  }

  /** Adds weights, counting repeats of the same one in a long. */
  private static final class Sum implements Visitor {
    private BigInteger earlier = BigInteger.ZERO;
    private BigInteger current = BigInteger.ZERO;
    private long repeats;

    @Override
    public boolean visit(long[] registers, BigInteger weight) {
      if (!weight.equals(current)) {
        earlier = total();
        current = weight;
        repeats = 0;
      }
      repeats++;
      return true;
    }

    BigInteger total() {
      return earlier.add(repeats == 1 ? current : current.multiply(BigInteger.valueOf(repeats)));
    }
  }
}
