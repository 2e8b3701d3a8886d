package io.github.junitreliability.analysis.sample;

import io.github.junitreliability.analysis.realrun.CompletedStructures;
import io.github.junitreliability.count.Bounds;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.domain.Shape;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Origin;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.fraction.BigFraction;

/** Disjoint sets of inputs, from which one sample is drawn by a profile. */
public final class Population {
  private final List<Part> parts;
  private final double[] upTo;

  /** A set of inputs, whose mass is exact and not zero. */
  static final class Part {
    private final BigFraction mass;
    private final Function<SeededChooser, Input> sampler;

    private Part(BigFraction mass, Function<SeededChooser, Input> sampler) {
      this.mass = mass;
      this.sampler = sampler;
    }

    BigFraction mass() {
      return mass;
    }

    Input draw(SeededChooser lots) {
      return sampler.apply(lots);
    }
  }

  private Population(List<Part> parts) {
    this.parts = parts;
    this.upTo = new double[parts.size()];
    BigFraction total = mass();
    double sum = 0;
    for (int i = 0; i < upTo.length; i++) {
      sum += Decimals.toDouble(parts.get(i).mass().divide(total));
      upTo[i] = sum;
    }
  }

  /** The plan's grey paths whose points are inputs. */
  static Population ofGrey(SamplePlan plan, InputSpace space) {
    List<Part> parts = new ArrayList<>();
    for (LabelledPath path : plan.grey()) {
      if (CompletedStructures.canBeMade(path.origin())) {
        List<Cond> conditions = path.region().conditions();
        add(
            parts,
            plan,
            space,
            conditions,
            path.weight(),
            (point, lots) -> complete(path.origin(), point, lots));
      }
    }
    return new Population(parts);
  }

  /** All valid inputs; none if there are structures, which only the interpreter can list. */
  static Population ofAll(SamplePlan plan, InputSpace space) {
    List<Part> parts = new ArrayList<>();
    if (space.parameters().stream().noneMatch(p -> p.shape() instanceof Shape.Structure)) {
      for (List<Cond> conditions : plan.support().conditions()) {
        add(parts, plan, space, conditions, BigFraction.ONE, (point, lots) -> space.inputAt(point));
      }
    }
    Population all = new Population(parts);
    return all.mass().equals(BigFraction.ONE) ? all : new Population(List.of());
  }

  private static void add(
      List<Part> parts,
      SamplePlan plan,
      InputSpace space,
      List<Cond> conditions,
      BigFraction weight,
      BiFunction<Valuation, SeededChooser, Input> inputAt) {
    Bounds mass = plan.measure().mass(conditions);
    if (mass.isExact() && Decimals.sign(mass.lower()) > 0) {
      Function<RandomGenerator, Valuation> points =
          plan.measure().sampler(conditions, variablesOf(space, conditions));
      parts.add(
          new Part(
              mass.lower().multiply(weight),
              lots -> inputAt.apply(points.apply(lots.random()), lots)));
    }
  }

  /** Draws what the path has not read of its structures, which no condition can mention. */
  private static Input complete(Origin origin, Valuation point, SeededChooser lots) {
    CompletedStructures whole = CompletedStructures.draw(origin, lots.random());
    Map<Var, Long> values = new HashMap<>(point.values());
    for (Var variable : whole.variables()) {
      values.computeIfAbsent(variable, open -> lots.choose(open.law()));
    }
    return whole.origin().inputAt(new Valuation(values));
  }

  /** The variables that a point needs: a draw that no condition mentions is left to the run. */
  public static List<Var> variablesOf(InputSpace space, List<Cond> conditions) {
    Set<Var> variables = new LinkedHashSet<>(space.variables());
    conditions.forEach(condition -> variables.addAll(condition.variables()));
    return List.copyOf(variables);
  }

  boolean isEmpty() {
    return parts.isEmpty();
  }

  BigFraction mass() {
    return parts.stream().map(Part::mass).reduce(BigFraction.ZERO, BigFraction::add);
  }

  /** Picks a part with a probability in proportion to its mass. */
  Part pick(RandomGenerator random) {
    int found = Arrays.binarySearch(upTo, random.nextDouble());
    return parts.get(Math.min(found >= 0 ? found + 1 : -found - 1, parts.size() - 1));
  }
}
