package io.github.junitreliability.analysis.population;

import io.github.junitreliability.count.interval.BatchEvaluator;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Var;
import java.util.function.ToIntFunction;

/**
 * Evaluates a condition on inputs that are written as codes, some hundreds at a time. For one
 * thread.
 */
public final class Filter {
  private final BatchEvaluator evaluator;
  private final long[] truth;
  private final long[][] columns;
  private final int[] slots;

  /** A filter that finds each variable's value in the slot that the function gives. */
  public Filter(Cond condition, ToIntFunction<Var> slotOf) {
    evaluator = new BatchEvaluator(condition.variables());
    truth = evaluator.column(condition);
    columns = condition.variables().stream().map(evaluator::column).toArray(long[][]::new);
    slots = condition.variables().stream().mapToInt(slotOf).toArray();
  }

  /** Puts an input into one of the {@link BatchEvaluator#LANES}. */
  public void load(int lane, long[] codes) {
    for (int i = 0; i < slots.length; i++) {
      columns[i][lane] = codes[slots[i]];
    }
  }

  /** For each of the first lanes, 1 if the condition holds and 0 if not. */
  public long[] evaluate(int lanes) {
    evaluator.evaluate(lanes);
    return truth;
  }

  public boolean holds(long[] codes) {
    load(0, codes);
    return evaluate(1)[0] != 0;
  }
}
