package io.github.junitreliability.count.enumerate;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Layer;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lists the few solutions of one equation with large coefficients, as when a string's hash code is
 * given. Taken from the largest coefficient down, each variable has few values that leave the rest
 * within reach.
 */
public final class SparseEquation implements Layer {
  private static final double MOST_SOLUTIONS = 4e6;
  private static final double MOST_VALUES = 1 << 12;
  private static final long LARGEST = 1L << 60;

  @Override
  public @Nullable Weight count(Problem problem, CountContext context) {
    if (problem.conditions().size() != 1
        || problem.variables().size() < 4
        || !(problem.conditions().get(0) instanceof Range range)
        || !range.inside()
        || !range.low().equals(range.high())) {
      return null;
    }
    Term zero = range.form().minus(Term.of(range.low()));
    double values = range.form().max().subtract(range.form().min()).doubleValue();

    if (range.form().asAtom() instanceof Mod mod && mod.dividend().within(-LARGEST, LARGEST)) {
      Term periods = Quotient.of(mod.dividend(), mod.modulus());
      Var period = Var.uniform("", periods.min().longValue(), periods.max().longValue());
      zero = mod.dividend().minus(period.term().times(mod.modulus())).minus(Term.of(range.low()));
    }
    for (int i = 0; i < zero.size(); i++) {
      if (!(zero.atom(i) instanceof Var variable)
          || WeightFunctions.size(variable.distribution()) > MOST_VALUES
          || !zero.summand(i).within(-LARGEST / zero.size(), LARGEST / zero.size())) {
        return null;
      }
    }
    if (problem.points() / values > Math.min(values, MOST_SOLUTIONS)
        || !zero.within(-LARGEST, LARGEST)) {
      return null;
    }
    Search search = new Search(zero, context.atMost(context.remaining() / 3));
    return search.from(0, -zero.constant().longValue()) ? Weight.exactly(search.total) : null;
  }

  private static final class Search {
    private static final int NODES_PER_STEP = 2;
    private static final int BATCH = 1 << 10;

    private final WeightFunction[] distributions;
    private final long[] factors;
    private final long[] values;
    private final CountContext context;

    /** The least and the greatest sum of the variables from each place on. */
    private final long[] least;

    private final long[] greatest;
    private long nodes;
    BigInteger total = BigInteger.ZERO;

    Search(Term sum, CountContext context) {
      this.context = context;
      List<Term> summands = new ArrayList<>();
      for (int i = 0; i < sum.size(); i++) {
        summands.add(sum.summand(i));
      }
      summands.sort(Comparator.comparing(summand -> summand.coefficient(0).abs().negate()));
      distributions = new WeightFunction[summands.size()];
      factors = new long[distributions.length];
      values = new long[distributions.length];
      least = new long[distributions.length + 1];
      greatest = new long[distributions.length + 1];
      for (int i = distributions.length - 1; i >= 0; i--) {
        distributions[i] = ((Var) summands.get(i).atom(0)).distribution();
        factors[i] = summands.get(i).coefficient(0).longValue();
        least[i] = least[i + 1] + summands.get(i).min().longValue();
        greatest[i] = greatest[i + 1] + summands.get(i).max().longValue();
      }
    }

    /** Adds the ways in which the variables from a place on reach the target; false if cut off. */
    boolean from(int place, long target) {
      if (++nodes % BATCH == 0 && !context.spend(BATCH / NODES_PER_STEP)) {
        return false;
      }
      if (place == distributions.length) {
        BigInteger weight = BigInteger.ONE;
        for (int i = 0; i < distributions.length; i++) {
          weight =
              distributions[i].isUniform()
                  ? weight
                  : weight.multiply(distributions[i].weight(values[i]));
        }
        total = total.add(weight);
        return true;
      }
      long factor = factors[place];
      long low = target - (factor > 0 ? greatest[place + 1] : least[place + 1]);
      long high = target - (factor > 0 ? least[place + 1] : greatest[place + 1]);
      long last = Math.min(distributions[place].hi(), Math.floorDiv(high, factor));
      for (long v = Math.max(distributions[place].lo(), -Math.floorDiv(-low, factor));
          v <= last;
          v++) {
        values[place] = v;
        if (!from(place + 1, target - factor * v)) {
          return false;
        }
      }
      return true;
    }
  }
}
