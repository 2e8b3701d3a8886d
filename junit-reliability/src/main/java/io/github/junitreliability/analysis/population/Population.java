package io.github.junitreliability.analysis.population;

import io.github.junitreliability.count.Bounds;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.profile.Measure;
import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** Disjoint sets of inputs, from which inputs are drawn by a profile. */
public final class Population {
  private final InputSpace space;
  private final Measure measure;
  private final List<InputSet> sets = new ArrayList<>();
  private final Map<Integer, Function<RandomGenerator, Valuation>> samplers =
      new ConcurrentHashMap<>();
  private final double[] upTo;
  private final BigFraction mass;
  private final boolean coded;

  /** Takes those of the sets whose points are inputs, and whose mass is exact and not zero. */
  public Population(List<InputSet> candidates, InputSpace space, Measure measure) {
    this.space = space;
    this.measure = measure;
    this.coded = candidates.size() == 1 && isEverything(candidates.get(0));
    List<BigFraction> masses = new ArrayList<>();
    for (InputSet set : candidates) {
      Bounds own = coded ? Bounds.exactly(BigFraction.ONE) : measure.mass(set.region());
      if (CompletedStructures.canBeMade(set.origin()) && own.isExact() && !own.isZero()) {
        sets.add(set);
        masses.add(own.lower().multiply(set.weight()));
      }
    }
    this.upTo = ValueSampler.runningSums(masses);
    this.mass = masses.stream().reduce(BigFraction.ZERO, BigFraction::add);
  }

  private static boolean isEverything(InputSet set) {
    return set.origin().isPlain()
        && set.weight().equals(BigFraction.ONE)
        && set.region().conditions().isEmpty();
  }

  public boolean isEmpty() {
    return sets.isEmpty();
  }

  public BigFraction mass() {
    return mass;
  }

  /** Whether it is all inputs, and a {@link CodeSampler} can draw them. */
  public boolean isCoded() {
    return coded;
  }

  /** Draws an input; the draws that its set says nothing about are left to its run. Thread-safe. */
  public Candidate draw(SeededChooser random) {
    int index = ValueSampler.pick(upTo, random);
    InputSet set = sets.get(index);
    List<Cond> conditions = set.region().conditions();
    Valuation point =
        samplers
            .computeIfAbsent(
                index, unused -> measure.sampler(conditions, variablesOf(space, conditions)))
            .apply(random);
    CompletedStructures whole = CompletedStructures.draw(set.origin(), random);
    Map<Var, Long> values = new HashMap<>(point.values());
    for (Var variable : whole.variables()) {
      values.computeIfAbsent(variable, open -> random.choose(open.distribution()));
    }
    InputSet shaped =
        new InputSet(set.region(), set.weight().multiply(whole.share()), whole.origin());
    return new Candidate(shaped, new Valuation(values), whole.variables(), List.of());
  }

  /** The variables that a point needs: a draw that no condition mentions is left to the run. */
  public static List<Var> variablesOf(InputSpace space, List<Cond> conditions) {
    Set<Var> variables = new LinkedHashSet<>(space.variables());
    conditions.forEach(condition -> variables.addAll(condition.variables()));
    return List.copyOf(variables);
  }
}
