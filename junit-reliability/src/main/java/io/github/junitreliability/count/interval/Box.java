package io.github.junitreliability.count.interval;

import io.github.junitreliability.term.Var;
import java.util.List;

/** An immutable interval of values for each variable, by its index. */
final class Box {
  /** In place of a variable's index: there is none to split. */
  static final int NONE = -1;

  private final long[] ends;

  private Box(long[] ends) {
    this.ends = ends;
  }

  static Box of(List<Var> variables) {
    long[] ends = new long[2 * variables.size()];
    for (int i = 0; i < variables.size(); i++) {
      ends[2 * i] = variables.get(i).lo();
      ends[2 * i + 1] = variables.get(i).hi();
    }
    return new Box(ends);
  }

  /** {@code hi - lo}, without overflow. */
  static double distance(long lo, long hi) {
    long difference = hi - lo;
    return difference < 0 ? difference + 0x1p64 : difference;
  }

  int dimension() {
    return ends.length / 2;
  }

  long lo(int variable) {
    return ends[2 * variable];
  }

  long hi(int variable) {
    return ends[2 * variable + 1];
  }

  double size(int variable) {
    return variable == NONE ? 1 : distance(lo(variable), hi(variable)) + 1;
  }

  double points() {
    double points = 1;
    for (int i = 0; i < dimension(); i++) {
      points *= size(i);
    }
    return points;
  }

  int wider(int variable, int other) {
    return size(other) > size(variable) ? other : variable;
  }

  int widest() {
    int widest = NONE;
    for (int i = 0; i < dimension(); i++) {
      widest = wider(widest, i);
    }
    return widest;
  }

  Box lowerHalf(int variable) {
    return with(variable, lo(variable), middle(variable));
  }

  Box upperHalf(int variable) {
    return with(variable, middle(variable) + 1, hi(variable));
  }

  Box with(int variable, long lo, long hi) {
    long[] changed = ends.clone();
    changed[2 * variable] = lo;
    changed[2 * variable + 1] = hi;
    return new Box(changed);
  }

  /** The cut is at the roundest binary number, so that halves share a sign and high bits. */
  private long middle(int variable) {
    long differing = Long.highestOneBit(lo(variable) ^ hi(variable));
    return differing < 0 ? -1 : (hi(variable) & -differing) - 1;
  }
}
