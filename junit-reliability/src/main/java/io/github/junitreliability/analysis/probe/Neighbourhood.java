package io.github.junitreliability.analysis.probe;

import io.github.junitreliability.analysis.population.Candidate;
import io.github.junitreliability.input.Coding;
import io.github.junitreliability.input.distribution.ProductBox;
import io.github.junitreliability.input.profile.Measure;
import io.github.junitreliability.input.profile.Scenario;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells which variations of an input can occur under a profile, and which of two inputs is simpler.
 */
final class Neighbourhood {
  final Coding coding;
  private final Measure measure;
  private final @Nullable ProductBox onlyBox;
  private final Map<Var, EdgeValues> edges = new HashMap<>();

  Neighbourhood(Coding coding, Measure measure) {
    this.coding = coding;
    this.measure = measure;
    List<ProductBox> boxes = measure.boxes();
    this.onlyBox = boxes.size() == 1 && boxes.get(0).rows() == null ? boxes.get(0) : null;
  }

  private WeightFunction weightsOf(Var variable) {
    return onlyBox == null ? variable.distribution() : onlyBox.weights().apply(variable);
  }

  EdgeValues edgesOf(Var variable) {
    return edges.computeIfAbsent(
        variable, unused -> new EdgeValues(weightsOf(variable), zeroOf(variable)));
  }

  private long zeroOf(Var variable) {
    int slot = coding.slotOf(variable);
    return slot >= 0 && coding.leaves().get(slot).domain() instanceof ScalarDomain.Points grid
        ? grid.codeOf("0").orElse(0)
        : 0;
  }

  long simplest(Var variable) {
    return edgesOf(variable).primary[0];
  }

  /** Whether the input is in its set and has mass. */
  boolean allows(Candidate candidate) {
    Valuation point = candidate.point();
    for (Var variable : candidate.variables(coding)) {
      if (weightsOf(variable).weight(point.get(variable)).signum() == 0) {
        return false;
      }
    }
    for (Cond condition : candidate.set().region().conditions()) {
      if (!point.holds(condition)) {
        return false;
      }
    }
    for (Scenario stratum : measure.strata()) {
      if (Decimals.sign(stratum.probability()) == 0 && point.holds(stratum.condition())) {
        return false;
      }
    }
    return onlyBox != null || !measure.mass(candidate.conditions(coding)).isZero();
  }

  /** Fewer values come first, and then those nearer to zero, in the order of the parameters. */
  boolean isSimpler(Candidate one, Candidate other) {
    long[] mine = distances(one);
    long[] theirs = distances(other);
    return mine.length != theirs.length
        ? mine.length < theirs.length
        : Arrays.compareUnsigned(mine, theirs) < 0;
  }

  private long[] distances(Candidate candidate) {
    LongStream.Builder distances = LongStream.builder();
    for (Var variable : candidate.variables(coding)) {
      distances.add(distance(candidate.point().get(variable), simplest(variable)));
    }
    candidate.draws().forEach(draw -> distances.add(distance(draw, 0)));
    return distances.build().toArray();
  }

  private static long distance(long value, long from) {
    return value >= from ? value - from : from - value;
  }
}
