package io.github.junitreliability.count.simplify;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Rewrite;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Solves a congruence {@code x mod m == r} by substituting {@code m * k + r} for x. */
public final class CongruenceElimination implements Rewrite {
  @Override
  public @Nullable List<Problem> rewrite(Problem problem, CountContext context) {
    for (Cond condition : problem.conditions()) {
      Mod mod = fixedRemainder(condition);
      if (mod != null
          && mod.dividend().atom(0) instanceof Var variable
          && variable.distribution().runs() == 1) {
        // A remainder's coefficient is coprime to its modulus.
        BigInteger inverse = mod.dividend().coefficient(0).modInverse(mod.modulus());
        BigInteger target = ((Range) condition).low().subtract(mod.dividend().constant());
        BigInteger residue = target.multiply(inverse).mod(mod.modulus());
        return along(problem.without(condition), variable, residue, mod.modulus(), context);
      }
    }
    return null;
  }

  /** The remainder of a single atom that the condition fixes, if it does. */
  public static @Nullable Mod fixedRemainder(Cond condition) {
    return condition instanceof Range range
            && range.inside()
            && range.form().asAtom() instanceof Mod mod
            && mod.dividend().size() == 1
            && range.low().equals(range.high())
        ? mod
        : null;
  }

  private static List<Problem> along(
      Problem problem, Var variable, BigInteger residue, BigInteger stride, CountContext context) {
    long first = -Quotient.floor(residue.subtract(variable.min()), stride).longValue();
    long last = Quotient.floor(variable.max().subtract(residue), stride).longValue();
    if (first > last) {
      return List.of();
    }
    Var step =
        variable.withDistribution(
            WeightFunctions.flat(first, last, variable.distribution().weightOfRun(0)));
    Term value = step.term().times(stride).plus(Term.of(residue));
    return List.of(
        problem
            .substituting(Map.of(variable, value), context)
            .exchanging(List.of(variable), List.of(step)));
  }
}
