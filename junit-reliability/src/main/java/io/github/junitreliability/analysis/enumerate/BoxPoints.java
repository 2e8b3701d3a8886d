package io.github.junitreliability.analysis.enumerate;

import io.github.junitreliability.analysis.population.SeededChooser;
import io.github.junitreliability.concrete.Points;
import io.github.junitreliability.input.Coding;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.term.WeightFunction;
import org.jspecify.annotations.Nullable;

/** Steps through the points of a box. A draw is given a seeded value, and noted. */
final class BoxPoints extends Points {
  private final Coding coding;
  private final Dimension[] dimensions;

  /**
   * The number of each dimension. That of the last is the one at which its stretch of codes ends.
   */
  private final long[] numbers;

  private final int fastSlot;
  private long stepsLeft;
  private @Nullable SeededChooser draws;

  BoxPoints(InputBox box, long position, Coding coding) {
    super(box.fixed.length);
    this.coding = coding;
    this.dimensions = box.dimensions;
    this.numbers = new long[dimensions.length];
    this.fastSlot = dimensions.length == 0 ? 0 : dimensions[dimensions.length - 1].slot;
    System.arraycopy(box.fixed, 0, codes, 0, codes.length);
    long rest = position;
    for (int i = dimensions.length - 1; i >= 0; i--) {
      set(i, rest % dimensions[i].size);
      rest /= dimensions[i].size;
    }
  }

  private void set(int dimension, long number) {
    long steps = dimensions[dimension].write(number, codes);
    boolean last = dimension == dimensions.length - 1;
    numbers[dimension] = last ? number + steps : number;
    stepsLeft = last ? steps : stepsLeft;
  }

  @Override
  public void advance() {
    if (stepsLeft > 0) {
      stepsLeft--;
      codes[fastSlot]++;
    } else {
      carry();
    }
  }

  private void carry() {
    for (int i = dimensions.length - 1; i >= 0; i--) {
      boolean wraps = numbers[i] + 1 == dimensions[i].size;
      set(i, wraps ? 0 : numbers[i] + 1);
      if (!wraps) {
        return;
      }
    }
  }

  @Override
  public Input input() {
    return coding.inputAt(codes);
  }

  @Override
  public long choose(WeightFunction weights) {
    draws = draws == null ? new SeededChooser(0) : draws;
    return draws.choose(weights);
  }

  /** Whether a run has made a draw, so that its point has more than one outcome. */
  boolean sawDraws() {
    return draws != null;
  }
}
