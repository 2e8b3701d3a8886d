package io.github.junitreliability.count.query;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.enumerate.Enumeration;
import io.github.junitreliability.count.simplify.BoundsPropagation;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Lists the values that some inputs take in the solutions of a problem. */
public final class Projection {
  private final List<Var> inputs;
  private final int limit;
  private final CountContext context;
  private final Set<List<Long>> found = new LinkedHashSet<>();

  private Projection(List<Var> inputs, int limit, CountContext context) {
    this.context = context;
    this.inputs = inputs;
    this.limit = limit;
  }

  /** The distinct tuples; null if there are more than the limit, or counting gives up. */
  public static @Nullable Set<List<Long>> of(
      Problem problem, List<Var> inputs, int limit, CountContext context) {
    Projection projection = new Projection(inputs, limit, context);
    return projection.collect(problem) ? projection.found : null;
  }

  /** The Cartesian product of some valuations and the tuples of further inputs. */
  public static List<Valuation> extend(
      List<Valuation> valuations, List<Var> inputs, Set<List<Long>> tuples) {
    List<Valuation> product = new ArrayList<>();
    for (Valuation valuation : valuations) {
      Map<Var, Long> values = new HashMap<>(valuation.values());
      for (List<Long> tuple : tuples) {
        for (int i = 0; i < inputs.size(); i++) {
          values.put(inputs.get(i), tuple.get(i));
        }
        product.add(new Valuation(values));
      }
    }
    return product;
  }

  private boolean collect(Problem problem) {
    Problem simplified = BoundsPropagation.of(problem, context);
    if (simplified == null) {
      return true;
    }
    List<Integer> places = placesIn(simplified.variables());
    Enumeration enumeration = Enumeration.within(simplified, 2_000 + 4L * Math.min(limit, 1 << 20));
    if (enumeration != null) {
      return enumeration.forEach(
          lane -> add(places, place -> enumeration.value(place, lane)), context);
    }
    Weight weight = context.atMost(context.remaining() / 2).count(simplified);
    if (weight.isZero() || !context.spend(1) || isKnownToExceed(simplified, weight)) {
      return weight.isZero();
    }

    for (int place : places) {
      Var variable = simplified.variables().get(place);
      if (variable.lo() < variable.hi()) {
        long middle = variable.lo() + ((variable.hi() - variable.lo()) >>> 1);
        return collect(simplified.narrowing(variable, variable.lo(), middle, context))
            && collect(simplified.narrowing(variable, middle + 1, variable.hi(), context));
      }
    }
    return weight.lower().signum() > 0
        && add(places, place -> simplified.variables().get(place).lo());
  }

  /** No tuple can weigh more than its heaviest values times all of the other variables. */
  private boolean isKnownToExceed(Problem problem, Weight weight) {
    BigInteger most = BigInteger.valueOf(limit);
    for (Var variable : problem.variables()) {
      WeightFunction distribution = variable.distribution();
      BigInteger heaviest = BigInteger.ZERO;
      for (int run = 0; run < distribution.runs(); run++) {
        heaviest = heaviest.max(distribution.weightOfRun(run));
      }
      most =
          most.multiply(
              inputs.contains(variable.origin()) ? heaviest : WeightFunctions.total(distribution));
    }
    return weight.lower().compareTo(most) > 0;
  }

  private List<Integer> placesIn(List<Var> variables) {
    List<Var> origins = variables.stream().map(Var::origin).toList();
    return inputs.stream().map(origins::indexOf).toList();
  }

  private boolean add(List<Integer> places, ToLongFunction<Integer> values) {
    List<Long> tuple = new ArrayList<>(places.size());
    for (int place : places) {
      tuple.add(values.applyAsLong(place));
    }
    found.add(tuple);
    return found.size() <= limit;
  }
}
