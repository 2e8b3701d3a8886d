package io.github.junitreliability.count.simplify;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Rewrite;
import io.github.junitreliability.count.weights.WeightFunctionBuilder;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Product;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Where only a variable's remainder matters, folds its distribution onto one period. So congruences
 * cost the same over the whole of {@code long} as over a few values.
 */
public final class PeriodFolding implements Rewrite {
  /** A longer period is folded only if that leaves the weights equal. */
  private static final long SHORT = 1 << 12;

  /** Adding {@code length} to the variable adds {@code drift} to a node's value. */
  private record Period(BigInteger length, BigInteger drift) {}

  @Override
  public @Nullable List<Problem> rewrite(Problem problem, CountContext context) {
    Set<Var> candidates = new HashSet<>();
    for (Atom atom : problem.features().operations()) {
      if (atom instanceof Mod || atom instanceof Quotient) {
        candidates.addAll(atom.variables());
      }
    }
    Map<Var, WeightFunction> folded = new HashMap<>();
    for (Var variable : problem.variables()) {
      BigInteger length = candidates.contains(variable) ? of(problem, variable, context) : null;
      if (length != null
          && length.bitLength() < Long.SIZE - 1
          && length.doubleValue() < WeightFunctions.size(variable.distribution())) {
        WeightFunction distribution = fold(variable.distribution(), length);
        if (length.longValue() <= SHORT || distribution.runs() == 1) {
          folded.put(variable, distribution);
        }
      }
    }
    return folded.isEmpty() ? null : List.of(problem.withDistributions(folded, context));
  }

  /** A period of every condition and of the observed term; null if there is none. */
  private static @Nullable BigInteger of(Problem problem, Var variable, CountContext context) {
    Map<Node, Period> periods = new HashMap<>();
    periods.put(variable, new Period(BigInteger.ONE, BigInteger.ONE));
    for (Node node : problem.features().nodes()) {
      context.spend(1);
      if (!(node instanceof Var)) {
        Period period = node.variables().contains(variable) ? of(node, periods) : steady();
        if (period != null) {
          periods.put(node, period);
        }
      } else if (!node.equals(variable)) {
        periods.put(node, steady());
      }
    }
    List<Node> roots = new ArrayList<>(problem.conditions());
    roots.add(problem.observed());
    Period common = common(roots, periods);
    return common == null ? null : common.length();
  }

  private static Period steady() {
    return new Period(BigInteger.ONE, BigInteger.ZERO);
  }

  private static @Nullable Period of(Node node, Map<Node, Period> periods) {
    if (node instanceof Term term) {
      return ofSum(term, periods);
    }
    if (node instanceof Mod mod) {
      BigInteger length = modulo(mod.dividend(), mod.modulus(), periods);
      return length == null ? null : new Period(length, BigInteger.ZERO);
    }
    if (node instanceof Quotient quotient) {
      Period inner = periods.get(quotient.dividend());
      if (inner == null) {
        return null;
      }
      BigInteger common = inner.drift().gcd(quotient.divisor());
      return new Period(
          inner.length().multiply(quotient.divisor().divide(common)), inner.drift().divide(common));
    }
    return common(node.children(), periods);
  }

  private static @Nullable Period ofSum(Term term, Map<Node, Period> periods) {
    Period sum = steady();
    for (int i = 0; i < term.size(); i++) {
      Period part = periods.get(term.atom(i));
      if (part == null) {
        return null;
      }
      BigInteger length = lcm(sum.length(), part.length());
      BigInteger added = part.drift().multiply(length.divide(part.length()));
      BigInteger before = sum.drift().multiply(length.divide(sum.length()));
      sum = new Period(length, before.add(added.multiply(term.coefficient(i))));
    }
    return sum;
  }

  /** A period of the node's remainder. Sums and products respect congruence. */
  private static @Nullable BigInteger modulo(
      Node node, BigInteger modulus, Map<Node, Period> periods) {
    Period own = periods.get(node);
    if (own != null) {
      return own.length().multiply(modulus.divide(own.drift().gcd(modulus)));
    }
    if (!(node instanceof Term || node instanceof Product)) {
      return null;
    }
    BigInteger length = BigInteger.ONE;
    for (Node child : new LinkedHashSet<>(node.children())) {
      BigInteger part = modulo(child, modulus, periods);
      if (part == null) {
        return null;
      }
      length = lcm(length, part);
    }
    return length;
  }

  /** The period with which all the nodes repeat exactly. */
  private static @Nullable Period common(List<? extends Node> nodes, Map<Node, Period> periods) {
    BigInteger length = BigInteger.ONE;
    for (Node node : nodes) {
      Period period = periods.get(node);
      if (period == null || period.drift().signum() != 0) {
        return null;
      }
      length = lcm(length, period.length());
    }
    return new Period(length, BigInteger.ZERO);
  }

  private static BigInteger lcm(BigInteger a, BigInteger b) {
    return b.equals(BigInteger.ONE) ? a : a.divide(a.gcd(b)).multiply(b);
  }

  /** The weight of each remainder, from the places where it changes. */
  private static WeightFunction fold(WeightFunction distribution, BigInteger period) {
    long length = period.longValue();
    NavigableMap<Long, BigInteger> changes = new TreeMap<>(Map.of(length, BigInteger.ZERO));
    for (int run = 0; run < distribution.runs(); run++) {
      BigInteger weight = distribution.weightOfRun(run);
      long first = Math.floorMod(distribution.start(run), length);
      BigInteger[] reach =
          WeightFunction.size(distribution.start(run), distribution.end(run))
              .add(BigInteger.valueOf(first))
              .divideAndRemainder(period);
      changes.merge(0L, weight.multiply(reach[0]), BigInteger::add);
      changes.merge(first, weight, BigInteger::add);
      changes.merge(reach[1].longValue(), weight.negate(), BigInteger::add);
    }
    WeightFunctionBuilder runs = new WeightFunctionBuilder();
    BigInteger weight = BigInteger.ZERO;
    for (Map.Entry<Long, BigInteger> change : changes.headMap(length).entrySet()) {
      weight = weight.add(change.getValue());
      runs.add(change.getKey(), changes.higherKey(change.getKey()) - 1, weight);
    }
    return runs.build();
  }
}
