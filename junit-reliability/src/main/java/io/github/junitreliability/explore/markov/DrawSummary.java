package io.github.junitreliability.explore.markov;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.explore.merge.Arrival;
import io.github.junitreliability.explore.merge.MergedDraws;
import io.github.junitreliability.explore.state.ExecutionState;
import io.github.junitreliability.explore.state.PathConstraints;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Substitution;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import io.github.junitreliability.vm.fingerprint.StateFingerprint;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One variable that stands for the draws of several paths, with what it takes to find such draws
 * again for an example.
 */
public final class DrawSummary {
  private static final String PREFIX = "state after ";

  /** One of the paths. Earlier variables in it keep only which values are possible. */
  private record Source(List<Cond> conditions, Term code, @Nullable DrawSummary earlier) {}

  private final Var possible;
  private final List<Source> sources = new ArrayList<>();
  private final int generation;

  private DrawSummary(Var variable, int generation) {
    WeightFunction law = variable.law();
    long[] starts = new long[law.runs()];
    BigInteger[] flags = new BigInteger[starts.length];
    for (int run = 0; run < starts.length; run++) {
      starts[run] = law.start(run);
      flags[run] = BigInteger.valueOf(law.weightOfRun(run).signum());
    }
    this.possible =
        new Var(
            variable.name(),
            WeightFunction.ofRuns(
                starts, law.hi(), flags, BigInteger.valueOf(law.hi() - law.lo() + 1)));
    this.generation = generation;
  }

  public static boolean standsForDraws(Var variable) {
    return variable.name().startsWith(PREFIX);
  }

  /** Merges branches that differ only in what they carry; null if that is too much together. */
  public static @Nullable ExecutionState merge(List<Arrival> arrivals) {
    List<LoopCarriedDistribution> carries =
        arrivals.stream().map(each -> Objects.requireNonNull(each.carry())).toList();
    LoopCarriedDistribution.Encoding common = carries.get(0).encoding();
    BigInteger denominator = BigInteger.ONE;
    for (LoopCarriedDistribution carry : carries) {
      common = common.widened(carry.encoding());
      BigInteger own = carry.law().denominator();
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
      PathConstraints trail = arrivals.get(i).branch().trail;
      depth = Math.max(depth, trail.depth());
      generation =
          Math.max(generation, trail.summary() == null ? 0 : trail.summary().generation + 1);
    }
    ExecutionState merged = arrivals.get(0).branch();
    String name =
        PREFIX
            + merged.machine.thread.draws
            + " draws"
            + (generation == 0 ? "" : " (" + generation + ")");
    Var variable = new Var(name, normalised(table, denominator));
    DrawSummary summary = new DrawSummary(variable, generation);
    for (int i = 0; i < carries.size(); i++) {
      summary.remember(carries.get(i), common, arrivals.get(i).branch().trail.summary());
    }
    List<Cond> conditions = new ArrayList<>(carries.get(0).conditions().kept());
    conditions.add(variable.term().lt(Term.of(variable.hi())));
    Region region = Objects.requireNonNull(Region.all().andAll(conditions));
    List<Term> before = carries.get(0).terms();
    List<Term> after = common.decode(variable.term());
    StateFingerprint.replaceTerms(
        merged.machine, term -> before.contains(term) ? after.get(before.indexOf(term)) : term);
    merged.trail =
        new PathConstraints(
            merged.trail.program(), region, depth, merged.trail.structures(), summary);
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

  private void remember(
      LoopCarriedDistribution carry,
      LoopCarriedDistribution.Encoding common,
      @Nullable DrawSummary earlier) {
    // The earlier weights are large, and an example needs none of them.
    Substitution lighter =
        new Substitution(
            variable ->
                earlier != null && variable.name().equals(earlier.possible.name())
                    ? earlier.possible.term()
                    : null);
    List<Cond> conditions = new ArrayList<>(carry.conditions().carried());
    conditions.addAll(carry.conditions().dead());
    sources.add(
        new Source(
            lighter.apply(conditions), lighter.apply(common.encode(carry.terms())), earlier));
  }

  /** Adds draws that give this variable, and the earlier ones, their values at a point. */
  public Valuation expand(Valuation point) {
    Valuation whole = point;
    for (DrawSummary summary = this; summary != null; ) {
      Term value = Term.of(summary.valueAt(whole));
      DrawSummary earlier = null;
      for (Source source : summary.sources) {
        List<Cond> conditions = new ArrayList<>(source.conditions);
        conditions.add(source.code.eq(value));
        Region region = Region.all().andAll(conditions);
        Optional<Valuation> example = region == null ? Optional.empty() : region.example();
        if (example.isPresent()) {
          whole = whole.with(MergedDraws.ownDraws(conditions, example.get()));
          earlier = source.earlier;
          break;
        }
      }
      summary = earlier;
    }
    return whole;
  }

  private long valueAt(Valuation point) {
    for (Map.Entry<Var, Long> entry : point.values().entrySet()) {
      if (entry.getKey().name().equals(possible.name())) {
        return entry.getValue();
      }
    }
    return possible.lo();
  }
}
