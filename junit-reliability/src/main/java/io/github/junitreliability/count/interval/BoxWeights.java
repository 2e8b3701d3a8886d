package io.github.junitreliability.count.interval;

import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.List;

/** A sum of the weights of boxes and points under their variables' distributions. */
final class BoxWeights {
  private final List<Var> variables;
  private final boolean uniform;
  private BigInteger weight = BigInteger.ZERO;

  /** Weight that has yet to be carried into the total. */
  private long pending;

  BoxWeights(List<Var> variables) {
    this.variables = variables;
    uniform = variables.stream().allMatch(variable -> variable.distribution().isUniform());
  }

  BigInteger total() {
    return weight.add(BigInteger.valueOf(pending));
  }

  void add(Box box) {
    double points = box.points();
    if (uniform && points < 0x1p53) {
      add((long) points);
    } else {
      weight = weight.add(weightOf(box));
    }
  }

  /** Adds {@code counts[lane]} times the weight of each lane's point; returns the steps it took. */
  long add(BatchEvaluator points, int lanes, long[] counts) {
    long steps = 0;
    for (int lane = 0; lane < lanes; lane++) {
      if (uniform) {
        add(counts[lane]);
      } else if (counts[lane] != 0) {
        BigInteger product = BigInteger.valueOf(counts[lane]);
        for (int i = 0; i < variables.size(); i++) {
          product =
              product.multiply(variables.get(i).distribution().weight(points.coordinate(i, lane)));
        }
        weight = weight.add(product);
        steps += 2L * variables.size();
      }
    }
    return steps;
  }

  private void add(long count) {
    pending += count;
    if (pending > Long.MAX_VALUE / 2) {
      weight = total();
      pending = 0;
    }
  }

  boolean isWeightless(Box box) {
    for (int i = 0; !uniform && i < variables.size(); i++) {
      // Neighbouring runs differ, so no two of them are both zero.
      WeightFunction distribution = variables.get(i).distribution();
      int run = distribution.runOf(box.lo(i));
      if (distribution.weightOfRun(run).signum() == 0 && box.hi(i) <= distribution.end(run)) {
        return true;
      }
    }
    return false;
  }

  /** The steps that weighing one box takes. */
  int stepsPerBox() {
    return uniform ? 1 : 4 * variables.size();
  }

  private BigInteger weightOf(Box box) {
    BigInteger product = BigInteger.ONE;
    for (int i = 0; i < variables.size(); i++) {
      product = product.multiply(variables.get(i).distribution().weight(box.lo(i), box.hi(i)));
    }
    return product;
  }
}
