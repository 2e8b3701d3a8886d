package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.LabelledPath;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The mass of one outcome: in all, by depth and by scenario. Its size does not grow with paths. */
public final class Ledger {
  /** Up to here each depth has a row. Beyond, eight rows cover each doubling. */
  private static final int EXACT_DEPTHS = 64;

  private final MassSum total = new MassSum();
  private final Map<Integer, MassSum> byDepth = new HashMap<>();
  private final Map<Integer, MassSum> byScenario = new HashMap<>();

  void add(PathMass portion) {
    total.add(portion.mass());
    if (portion.depth() != LabelledPath.ANY_DEPTH && Decimals.sign(portion.mass()) > 0) {
      MassSum.add(byDepth, row(portion.depth()), portion.mass());
    }
    for (int i = 0; i < portion.givenScenario().size(); i++) {
      MassSum.add(byScenario, i, portion.givenScenario().get(i));
    }
  }

  /** Rounds up, so that the sum of the rows up to one is exactly the mass up to its depth. */
  private static int row(int depth) {
    long step = depth <= EXACT_DEPTHS ? 1 : Integer.highestOneBit(depth) / 8;
    return (int) Math.min(Integer.MAX_VALUE, (depth + step - 1) / step * step);
  }

  public BigFraction total() {
    return total.value();
  }

  Set<Integer> depths() {
    return byDepth.keySet();
  }

  BigFraction atDepth(int depth) {
    return MassSum.of(byDepth, depth);
  }

  BigFraction givenScenario(int scenario) {
    return MassSum.of(byScenario, scenario);
  }
}
