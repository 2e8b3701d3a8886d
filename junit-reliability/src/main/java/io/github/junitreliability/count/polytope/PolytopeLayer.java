package io.github.junitreliability.count.polytope;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Layer;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Counts linear conditions as the lattice points of a polytope. */
public final class PolytopeLayer implements Layer {
  /** A rough guess at the cost of a polytope. */
  public static double steps(int dimensions) {
    return 500 * Math.pow(3, dimensions - 2);
  }

  @Override
  public @Nullable Weight count(Problem problem, CountContext context) {
    BigInteger weight = problem.flatWeight();
    if (weight == null
        || !problem.features().isPiecewiseLinear()
        || problem.features().hasBranches()) {
      return null;
    }
    Lowering lowering = new Lowering(problem.variables());
    for (Cond condition : problem.conditions()) {
      if (!(condition instanceof Range range && range.inside())) {
        return null;
      }
      lowering.require(range);
    }
    Optional<BigInteger> points = lowering.count(context.atMost(context.remaining() / 4 * 3));
    return points.isPresent() ? Weight.exactly(points.get().multiply(weight)) : null;
  }

  /** Gives each quotient a column of its own. The inputs determine it, so the count is kept. */
  private static final class Lowering {
    private final Map<Object, Integer> columns = new HashMap<>();
    private final List<BigInteger> lo = new ArrayList<>();
    private final List<BigInteger> hi = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();

    private record Constraint(Form form, BigInteger lo, BigInteger hi) {}

    private static final class Form {
      final Map<Integer, BigInteger> coefficients = new HashMap<>();
      BigInteger constant = BigInteger.ZERO;

      void add(int column, BigInteger coefficient) {
        coefficients.merge(column, coefficient, BigInteger::add);
      }
    }

    Lowering(List<Var> variables) {
      for (Var variable : variables) {
        addColumn(variable, variable.min(), variable.max());
      }
    }

    private int addColumn(Object key, BigInteger min, BigInteger max) {
      columns.put(key, lo.size());
      lo.add(min);
      hi.add(max);
      return lo.size() - 1;
    }

    void require(Range range) {
      Form form = new Form();
      add(form, range.form(), BigInteger.ONE);
      constraints.add(new Constraint(form, range.low(), range.high()));
    }

    private void add(Form form, Term term, BigInteger scale) {
      form.constant = form.constant.add(term.constant().multiply(scale));
      for (int i = 0; i < term.size(); i++) {
        BigInteger factor = term.coefficient(i).multiply(scale);
        if (term.atom(i) instanceof Mod mod) {
          add(form, mod.dividend(), factor);
          form.add(
              quotient(mod.dividend(), mod.modulus()), factor.multiply(mod.modulus()).negate());
        } else if (term.atom(i) instanceof Quotient quotient) {
          form.add(quotient(quotient.dividend(), quotient.divisor()), factor);
        } else {
          form.add(Objects.requireNonNull(columns.get(term.atom(i))), factor);
        }
      }
    }

    private int quotient(Term dividend, BigInteger divisor) {
      List<Object> key = List.of(dividend, divisor);
      Integer known = columns.get(key);
      if (known != null) {
        return known;
      }
      int column =
          addColumn(
              key,
              Quotient.floor(dividend.min(), divisor),
              Quotient.floor(dividend.max(), divisor));
      Form remainder = new Form();
      add(remainder, dividend, BigInteger.ONE);
      remainder.add(column, divisor.negate());
      constraints.add(new Constraint(remainder, BigInteger.ZERO, divisor.subtract(BigInteger.ONE)));
      return column;
    }

    Optional<BigInteger> count(CountContext context) {
      List<Row> rows = new ArrayList<>();
      for (Constraint constraint : constraints) {
        Form form = constraint.form();
        BigInteger[] coefficients = new BigInteger[lo.size()];
        for (int column = 0; column < coefficients.length; column++) {
          coefficients[column] = form.coefficients.getOrDefault(column, BigInteger.ZERO);
        }
        BigInteger low = constraint.lo().subtract(form.constant);
        rows.add(new Row(coefficients, low, constraint.hi().subtract(form.constant)));
      }
      BigInteger[] none = {};
      return LatticeCounter.count(lo.toArray(none), hi.toArray(none), rows, context);
    }
  }
}
