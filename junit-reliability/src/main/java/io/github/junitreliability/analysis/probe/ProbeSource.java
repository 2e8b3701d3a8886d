package io.github.junitreliability.analysis.probe;

import io.github.junitreliability.analysis.population.Candidate;
import io.github.junitreliability.analysis.population.CodeSampler;
import io.github.junitreliability.analysis.population.Population;
import io.github.junitreliability.analysis.population.SeededChooser;
import io.github.junitreliability.concrete.Chooser;
import io.github.junitreliability.count.TooRareException;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.profile.Measure;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The inputs to probe under one profile, in a fixed order. Every fourth is a plain draw. The others
 * first go through the combinations of the primary edge values, and then mix edge values, equal
 * values and draws at random.
 */
final class ProbeSource {
  private static final long PURPOSE = 1;
  private static final int MOST_COMBINATIONS = 400;

  private final InputSpace inputs;
  private final Population population;
  private final Neighbourhood neighbourhood;
  private final @Nullable CodeSampler sampler;
  private final SeededChooser random = new SeededChooser(PURPOSE);
  private final Map<WeightFunction, EdgeValues> edgesOfDraws = new HashMap<>();
  private long index;
  private long combinations;
  private boolean onlySmall;

  ProbeSource(
      InputSpace inputs, Population population, Measure measure, Neighbourhood neighbourhood) {
    this.inputs = inputs;
    this.population = population;
    this.neighbourhood = neighbourhood;
    this.sampler = population.isCoded() ? new CodeSampler(measure, neighbourhood.coding) : null;
  }

  /** Keeps later edge values near zero, since large ones have taken too long. */
  void leaveOutLargeEdges() {
    onlySmall = true;
  }

  /** Runs the next input; null if none can be drawn. */
  @Nullable Attempt next(BiFunction<Candidate, Chooser, Attempt> runner) {
    random.startAt(index);
    Candidate drawn;
    try {
      drawn = draw();
    } catch (TooRareException e) {
      return null;
    }
    if (index++ % 4 == 1) {
      return runner.apply(drawn, random);
    }
    Candidate edge = drawn.with(edgesFor(drawn));
    long rarity = random.between(1, 8);
    return runner.apply(
        neighbourhood.allows(edge) ? edge : drawn,
        weights -> {
          long value = random.choose(weights);
          return random.between(1, rarity) > 1
              ? value
              : edgesOfDraws
                  .computeIfAbsent(weights, it -> new EdgeValues(it, 0))
                  .draw(random, value);
        });
  }

  private Candidate draw() {
    if (sampler == null) {
      return population.draw(random);
    }
    long[] codes = new long[neighbourhood.coding.leaves().size()];
    sampler.draw(codes, random);
    return Candidate.of(inputs, neighbourhood.coding.valuationOf(codes), List.of());
  }

  private Map<Var, Long> edgesFor(Candidate drawn) {
    List<Var> variables = new ArrayList<>(inputs.variables());
    variables.addAll(drawn.others());
    Map<Var, Long> values = new HashMap<>();
    if (onlySmall) {
      variables.forEach(
          it ->
              values.put(it, neighbourhood.simplest(it) + random.between(it.lo() < 0 ? -3 : 0, 3)));
    } else if (!combine(variables, values)) {
      mix(variables, drawn.point(), values);
    }
    return values;
  }

  /** The next combination. Where there are too many, all variables take the same edge in turn. */
  private boolean combine(List<Var> variables, Map<Var, Long> values) {
    double all = 1;
    for (Var variable : variables) {
      all *= neighbourhood.edgesOf(variable).primary.length;
    }
    boolean few = all <= MOST_COMBINATIONS;
    if (combinations >= (few ? all : 8)) {
      return false;
    }
    long rest = combinations++;
    for (Var variable : variables) {
      long[] edges = neighbourhood.edgesOf(variable).primary;
      values.put(variable, edges[(int) (rest % edges.length)]);
      rest /= few ? edges.length : 1;
    }
    return true;
  }

  private void mix(List<Var> variables, Valuation drawn, Map<Var, Long> values) {
    long edgesInEight = random.between(1, 8);
    for (int i = 0; i < variables.size(); i++) {
      Var variable = variables.get(i);
      long value = drawn.get(variable);
      if (i > 0 && random.between(0, 5) == 0) {
        long other = values.getOrDefault(variables.get((int) random.between(0, i - 1)), value);
        long near = random.between(0, 3) == 0 ? other + random.between(-1, 1) : other;
        value = variable.distribution().weight(near).signum() > 0 ? near : value;
      } else if (random.between(1, 8) <= edgesInEight) {
        value = neighbourhood.edgesOf(variable).draw(random, value);
      }
      values.put(variable, value);
    }
  }
}
