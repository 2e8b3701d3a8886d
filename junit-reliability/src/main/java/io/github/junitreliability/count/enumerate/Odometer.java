package io.github.junitreliability.count.enumerate;

import io.github.junitreliability.count.interval.BatchEvaluator;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.util.Arrays;
import java.util.List;

/** Runs through the valuations that have weight, the last variable fastest. */
final class Odometer {
  private final WeightFunction[] distributions;
  private final int[] runs;
  private final long[] values;
  private boolean done;

  Odometer(List<Var> variables) {
    distributions = new WeightFunction[variables.size()];
    runs = new int[distributions.length];
    values = new long[distributions.length];
    for (int i = 0; i < distributions.length; i++) {
      distributions[i] = variables.get(i).distribution();
      done |= !enter(i, 0);
    }
  }

  /** Writes the next valuations into a column for each variable, and returns how many. */
  int fill(long[][] columns) {
    int last = distributions.length - 1;
    int lanes = 0;
    while (!done && lanes < BatchEvaluator.LANES) {
      int room = BatchEvaluator.LANES - lanes;
      int length =
          (int)
              Math.min(
                  room, WeightFunctions.size(values[last], distributions[last].end(runs[last])));
      for (int i = 0; i < last; i++) {
        Arrays.fill(columns[i], lanes, lanes + length, values[i]);
      }
      for (int j = 0; j < length; j++) {
        columns[last][lanes + j] = values[last] + j;
      }
      lanes += length;
      values[last] += length - 1;
      int place = last;
      while (place >= 0 && !advance(place)) {
        enter(place--, 0);
      }
      done = place < 0;
    }
    return lanes;
  }

  private boolean advance(int place) {
    if (values[place] == distributions[place].end(runs[place])) {
      return enter(place, runs[place] + 1);
    }
    values[place]++;
    return true;
  }

  /** Moves to the first run from the given one that has weight; false if there is none. */
  private boolean enter(int place, int from) {
    for (int run = from; run < distributions[place].runs(); run++) {
      if (distributions[place].weightOfRun(run).signum() > 0) {
        runs[place] = run;
        values[place] = distributions[place].start(run);
        return true;
      }
    }
    return false;
  }
}
