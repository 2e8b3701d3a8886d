package io.github.junitreliability.explore.state;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Substitution;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

  public DrawSummary(Var variable, int generation) {
    WeightFunction distribution = variable.distribution();
    long[] starts = new long[distribution.runs()];
    BigInteger[] flags = new BigInteger[starts.length];
    for (int run = 0; run < starts.length; run++) {
      starts[run] = distribution.start(run);
      flags[run] = BigInteger.valueOf(distribution.weightOfRun(run).signum());
    }
    this.possible =
        new Var(
            variable.name(),
            WeightFunction.ofRuns(
                starts,
                distribution.hi(),
                flags,
                BigInteger.valueOf(distribution.hi() - distribution.lo() + 1)));
    this.generation = generation;
  }

  public static boolean standsForDraws(Var variable) {
    return variable.name().startsWith(PREFIX);
  }

  /**
   * Adds one of the paths that were merged.
   *
   * @param code the value that this summary's variable has on that path
   * @param earlier the summary that the path had before
   */
  public void addSource(List<Cond> conditions, Term code, @Nullable DrawSummary earlier) {
    // The earlier weights are large, and an example needs none of them.
    Substitution lighter =
        new Substitution(
            variable ->
                earlier != null && variable.name().equals(earlier.possible.name())
                    ? earlier.possible.term()
                    : null);
    sources.add(new Source(lighter.apply(conditions), lighter.apply(code), earlier));
  }

  /** The number of summaries that came before this one on its paths. */
  public int generation() {
    return generation;
  }

  /** The name of the variable that stands for so many draws. */
  public static String nameOf(int draws, int generation) {
    return PREFIX + draws + " draws" + (generation == 0 ? "" : " (" + generation + ")");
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
