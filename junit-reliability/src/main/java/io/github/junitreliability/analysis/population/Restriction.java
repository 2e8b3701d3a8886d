package io.github.junitreliability.analysis.population;

import io.github.junitreliability.term.All;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** Some conditions, sorted into bounds on single variables and the rest. */
public final class Restriction {
  private final Map<Var, List<Range>> bounds = new LinkedHashMap<>();
  private final Cond rest;

  public Restriction(List<Cond> conditions) {
    List<Cond> others = new ArrayList<>();
    Cond all = Cond.all(conditions);
    for (Cond part : all instanceof All conjunction ? conjunction.parts() : List.of(all)) {
      if (part instanceof Range range && range.form().asAtom() instanceof Var variable) {
        bounds.computeIfAbsent(variable, unused -> new ArrayList<>()).add(range);
      } else {
        others.add(part);
      }
    }
    rest = Cond.all(others);
  }

  /** The conditions that are no bounds. */
  public Cond rest() {
    return rest;
  }

  /** The bounds on some variables. */
  public Cond boundsOn(Collection<Var> variables) {
    return Cond.all(
        variables.stream().flatMap(it -> bounds.getOrDefault(it, List.of()).stream()).toList());
  }

  /** The variables that have bounds. */
  public Set<Var> bounded() {
    return bounds.keySet();
  }

  /** A distribution of a variable, with no weight outside its bounds. */
  public WeightFunction narrow(Var variable, WeightFunction weights) {
    List<Range> ranges = bounds.get(variable);
    if (ranges == null) {
      return weights;
    }
    NavigableSet<Long> cuts = new TreeSet<>();
    for (int run = 0; run < weights.runs(); run++) {
      cuts.add(weights.start(run));
    }
    for (Range range : ranges) {
      cuts.add(range.low().longValue());
      cuts.add(range.high().longValue() + 1);
    }
    long[] starts =
        cuts.subSet(weights.lo(), true, weights.hi(), true).stream()
            .mapToLong(Long::longValue)
            .toArray();
    BigInteger[] kept = new BigInteger[starts.length];
    Arrays.setAll(
        kept,
        i ->
            ranges.stream().allMatch(range -> holds(range, starts[i]))
                ? weights.weight(starts[i])
                : BigInteger.ZERO);
    return WeightFunction.ofRuns(starts, weights.hi(), kept, weights.denominator());
  }

  private static boolean holds(Range range, long value) {
    return range.inside()
        == (range.low().longValue() <= value && value <= range.high().longValue());
  }
}
