package io.github.junitreliability.explore.merge;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.explore.markov.LoopCarriedDistribution;
import io.github.junitreliability.explore.state.DrawSummary;
import io.github.junitreliability.explore.state.ExecutionState;
import io.github.junitreliability.explore.state.PathConstraints;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import io.github.junitreliability.vm.fingerprint.StateFingerprint;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Merges states that differ only in values that come from earlier draws, into one distribution. */
final class SummaryMerge {
  private SummaryMerge() {}

  /** Merges states that differ only in what they carry; null if that is too much together. */
  static @Nullable ExecutionState merge(List<Arrival> arrivals) {
    List<LoopCarriedDistribution> carries =
        arrivals.stream().map(each -> Objects.requireNonNull(each.carry())).toList();
    LoopCarriedDistribution.Encoding common = carries.get(0).encoding();
    BigInteger denominator = BigInteger.ONE;
    for (LoopCarriedDistribution carry : carries) {
      common = common.widened(carry.encoding());
      BigInteger own = carry.distribution().denominator();
      denominator = denominator.multiply(own.divide(own.gcd(denominator)));
    }
    if (common.size().compareTo(BigInteger.valueOf(2L * LoopCarriedDistribution.MOST_VALUES)) > 0) {
      return null;
    }
    BigInteger[] table = new BigInteger[common.size().intValue() + 1];
    Arrays.fill(table, BigInteger.ZERO);
    int depth = 0;
    int generation = 0;
    for (int i = 0; i < carries.size(); i++) {
      carries.get(i).addTo(table, common, denominator);
      PathConstraints constraints = arrivals.get(i).state().constraints;
      depth = Math.max(depth, constraints.depth());
      generation =
          Math.max(
              generation,
              constraints.summary() == null ? 0 : constraints.summary().generation() + 1);
    }
    ExecutionState merged = arrivals.get(0).state();
    String name = DrawSummary.nameOf(merged.machine.thread.draws, generation);
    Var variable = new Var(name, normalised(table, denominator));
    DrawSummary summary = new DrawSummary(variable, generation);
    for (int i = 0; i < carries.size(); i++) {
      LoopCarriedDistribution carry = carries.get(i);
      List<Cond> onDraws = new ArrayList<>(carry.conditions().carried());
      onDraws.addAll(carry.conditions().dead());
      summary.addSource(
          onDraws, common.encode(carry.terms()), arrivals.get(i).state().constraints.summary());
    }
    List<Cond> conditions = new ArrayList<>(carries.get(0).conditions().kept());
    conditions.add(variable.term().lt(Term.of(variable.hi())));
    Region region = Objects.requireNonNull(Region.all().andAll(conditions));
    List<Term> before = carries.get(0).terms();
    List<Term> after = common.decode(variable.term());
    StateFingerprint.replaceTerms(
        merged.machine, term -> before.contains(term) ? after.get(before.indexOf(term)) : term);
    merged.constraints =
        new PathConstraints(
            merged.constraints.program(), region, depth, merged.constraints.structures(), summary);
    merged.setRoute(null);
    return merged;
  }

  /**
   * The distribution, with one more value, which the path excludes, for the mass that went
   * elsewhere.
   */
  private static WeightFunction normalised(BigInteger[] table, BigInteger denominator) {
    int first = -1;
    int end = 0;
    BigInteger rest = denominator;
    for (int value = 0; value < table.length; value++) {
      if (table[value].signum() > 0) {
        first = first < 0 ? value : first;
        end = value + 1;
        rest = rest.subtract(table[value]);
      }
    }
    table[end] = rest;
    return WeightFunction.ofTable(first, Arrays.copyOfRange(table, first, end + 1), denominator);
  }
}
