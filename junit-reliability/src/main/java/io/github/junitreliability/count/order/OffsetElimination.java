package io.github.junitreliability.count.order;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Rewrite;
import io.github.junitreliability.count.weights.WeightFunctionBuilder;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns a tree of conditions like {@code x + 30 <= y} or {@code x + y > 100} into plain
 * comparisons, by shifting and mirroring the variables.
 */
public final class OffsetElimination implements Rewrite {
  @Override
  public @Nullable List<Problem> rewrite(Problem problem, CountContext context) {
    List<Var> variables = problem.variables();
    boolean smallPolytope = variables.size() < 4 && problem.flatWeight() != null;
    if (problem.conditions().size() != variables.size() - 1
        || smallPolytope
        || !problem.conditions().stream().allMatch(OffsetElimination::isEdge)
        || problem.conditions().stream().allMatch(each -> VariableComparison.of(each) != null)) {
      return null;
    }
    Map<Var, Term> images = new LinkedHashMap<>(Map.of(variables.get(0), variables.get(0).term()));
    while (images.size() < variables.size()) {
      if (!context.spend(variables.size())) {
        return null;
      }
      for (Cond condition : problem.conditions()) {
        extend((Range) condition, images);
      }
    }
    Map<Var, Term> inverses = new HashMap<>();
    List<Var> moved = new ArrayList<>();
    for (Map.Entry<Var, Term> entry : images.entrySet()) {
      Term image = entry.getValue();
      if (!image.within(Long.MIN_VALUE, Long.MAX_VALUE)) {
        return null;
      }
      Var variable =
          entry.getKey().withDistribution(distributionOf(image, entry.getKey().distribution()));
      Term inverse = variable.term().minus(Term.of(image.constant())).times(image.coefficient(0));
      moved.add(variable);
      inverses.put(entry.getKey(), inverse);
    }
    return List.of(problem.substituting(inverses, context).exchanging(variables, moved));
  }

  private static boolean isEdge(Cond condition) {
    return condition instanceof Range range
        && range.form().size() == 2
        && range.form().children().equals(range.variables())
        && range.form().coefficient(0).equals(BigInteger.ONE)
        && range.form().coefficient(1).abs().equals(BigInteger.ONE)
        && (range.lo() == null || range.hi() == null || range.low().equals(range.high()));
  }

  /** If one end of an edge has its image, gives the other the image that it is compared with. */
  private static void extend(Range edge, Map<Var, Term> images) {
    Term zero = edge.form().minus(Term.of(edge.lo() == null ? edge.high() : edge.low()));
    for (int i = 0; i < 2; i++) {
      Term known = images.get(edge.variables().get(i));
      if (known != null) {
        BigInteger sign = zero.coefficient(i).multiply(known.coefficient(0));
        images.putIfAbsent(edge.variables().get(1 - i), known.minus(zero.times(sign)));
      }
    }
  }

  private static WeightFunction distributionOf(Term image, WeightFunction distribution) {
    long offset = image.constant().longValue();
    if (image.coefficient(0).signum() > 0) {
      return WeightFunctions.shift(distribution, offset, BigInteger.ONE, BigInteger.ONE);
    }
    WeightFunctionBuilder runs = new WeightFunctionBuilder();
    for (int run = distribution.runs() - 1; run >= 0; run--) {
      runs.add(
          offset - distribution.end(run),
          offset - distribution.start(run),
          distribution.weightOfRun(run));
    }
    return runs.build();
  }
}
