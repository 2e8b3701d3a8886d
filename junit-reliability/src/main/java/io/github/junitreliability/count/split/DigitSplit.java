package io.github.junitreliability.count.split;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Rewrite;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where many quotients and remainders take a variable apart, substitutes {@code base * upper +
 * digit} for it. Repeated, this turns digit sums and checksums into sums of small independent
 * variables.
 */
public final class DigitSplit implements Rewrite {
  private static final int FEWEST_OPERATIONS = 3;
  private static final BigInteger LARGEST_BASE = BigInteger.valueOf(1 << 16);

  @Override
  public @Nullable List<Problem> rewrite(Problem problem, CountContext context) {
    for (Var variable : problem.variables()) {
      int operations = 0;
      BigInteger base = BigInteger.ZERO;
      for (Atom atom : problem.features().operations()) {
        BigInteger divisor = divisorOf(atom);
        if (divisor != null && atom.variables().equals(List.of(variable))) {
          operations++;
          base = base.gcd(divisor);
        }
      }
      if (operations >= FEWEST_OPERATIONS
          && variable.distribution().runs() == 1
          && (variable.lo() >= 0 || variable.hi() <= 0 || !problem.features().hasBranches())
          && base.compareTo(BigInteger.ONE) > 0
          && base.compareTo(LARGEST_BASE) <= 0
          && base.doubleValue() < WeightFunctions.size(variable.distribution())) {
        return split(problem, variable, base.longValue(), context);
      }
    }
    return null;
  }

  /** Null unless the atom is a quotient or a remainder. */
  public static @Nullable BigInteger divisorOf(Atom atom) {
    if (atom instanceof Mod mod) {
      return mod.modulus();
    }
    return atom instanceof Quotient quotient ? quotient.divisor() : null;
  }

  /**
   * A fresh name. The digest alone is not enough, since summing can make a variable equal to one
   * that was split earlier, and whose digit is still in the problem.
   */
  private static String nameOfDigit(Var variable, Problem problem) {
    String name = Long.toHexString(variable.digest().low());
    List<String> taken = problem.variables().stream().map(Var::name).toList();
    while (taken.contains(name)) {
      name += "'";
    }
    return name;
  }

  /** The range is a partial block of digits, whole blocks, and another partial block. */
  private static List<Problem> split(
      Problem problem, Var variable, long base, CountContext context) {
    // Java divides magnitudes, so the blocks of negative values end, not start, at a multiple.
    long offset = variable.hi() <= 0 ? base - 1 : 0;
    long lo = variable.lo() + offset;
    long hi = variable.hi() + offset;
    long first = Math.floorDiv(lo, base);
    long last = Math.floorDiv(hi, base);
    List<long[]> boxes = new ArrayList<>();
    if (Math.floorMod(lo, base) != 0) {
      boxes.add(new long[] {first, first++, Math.floorMod(lo, base), base - 1});
    }
    if (Math.floorMod(hi, base) != base - 1) {
      boxes.add(new long[] {last, last--, 0, Math.floorMod(hi, base)});
    }
    if (first <= last) {
      boxes.add(new long[] {first, last, 0, base - 1});
    }

    List<Problem> cases = new ArrayList<>();
    for (long[] box : boxes) {
      Var upper =
          variable.withDistribution(
              WeightFunctions.flat(box[0], box[1], variable.distribution().weightOfRun(0)));
      Var digit = Var.uniform(nameOfDigit(variable, problem), box[2], box[3]);
      Term value = upper.term().times(BigInteger.valueOf(base)).plus(digit.term()).plus(-offset);
      cases.add(
          problem
              .substituting(Map.of(variable, value), context)
              .exchanging(List.of(variable), List.of(upper, digit)));
    }
    return cases;
  }
}
