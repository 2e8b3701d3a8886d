package io.github.junitreliability.count.polytope;

import static io.github.junitreliability.count.core.OutOfSteps.spend;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import io.github.junitreliability.count.core.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Simplifies a polytope and keeps its count, up to a known multiplicity. Afterwards no slab is
 * parallel to another or to the box, covers the box, or mentions a variable that has one value.
 */
final class Presolver {
  /** Bounds can creep by one in each round, so their propagation is cut short. */
  private static final int TIGHTENING_ROUNDS = 6;

  private static final BigInteger FEW_VALUES = BigInteger.valueOf(64);

  private final Budget budget;
  private List<Span> box;
  private List<Slab> slabs;
  private BigInteger multiplicity = ONE;

  /** A polytope, each point of which stands for a number of points (perhaps 0) of another. */
  record Reduced(Polytope polytope, BigInteger multiplicity) {}

  private Presolver(Polytope polytope, Budget budget) {
    this.budget = budget;
    box = new ArrayList<>(polytope.box());
    slabs = polytope.slabs();
  }

  static Reduced reduce(Polytope polytope, Budget budget) {
    Presolver presolver = new Presolver(polytope, budget);
    return presolver.run()
        ? new Reduced(new Polytope(presolver.box, presolver.slabs), presolver.multiplicity)
        : new Reduced(new Polytope(List.of(), List.of()), ZERO);
  }

  /** False if the polytope turns out to be empty. */
  private boolean run() {
    int rounds = 0;
    while (true) {
      spend(budget, 20 + 6L * box.size() * slabs.size());
      List<Span> before = new ArrayList<>(box);
      if (!normalise()) {
        return false;
      }
      if (!box.equals(before) || removeQuotient() || solveEquation()) {
        continue;
      }
      if (rounds++ == TIGHTENING_ROUNDS) {
        return true;
      }
      if (!tighten()) {
        return false;
      }
      if (box.equals(before)) {
        return true;
      }
    }
  }

  private boolean normalise() {
    Map<List<BigInteger>, Span> merged = new LinkedHashMap<>();
    for (Slab given : slabs) {
      Slab slab = primitive(given);
      Span range = Slab.range(slab.normal(), box);
      Span span = slab.span().intersect(merged.getOrDefault(slab.normal(), range)).intersect(range);
      if (span.isEmpty()) {
        return false;
      }
      if (!span.equals(range)) {
        List<Integer> variables = variablesOf(slab);
        if (variables.size() == 1) {
          box.set(variables.get(0), span);
        } else {
          merged.put(slab.normal(), span);
        }
      }
    }
    slabs = new ArrayList<>();
    for (Map.Entry<List<BigInteger>, Span> entry : merged.entrySet()) {
      slabs.add(new Slab(entry.getKey(), entry.getValue()));
    }
    return true;
  }

  /** The same slab without fixed variables, its coefficients coprime and the first positive. */
  private Slab primitive(Slab slab) {
    List<BigInteger> normal = new ArrayList<>(slab.normal());
    Span span = slab.span();
    BigInteger divisor = ZERO;
    int sign = 0;
    for (int i : variablesOf(slab)) {
      if (box.get(i).isPoint()) {
        span = span.minus(box.get(i).times(normal.set(i, ZERO)));
      } else if (!divisor.equals(ONE)) {
        divisor = divisor.gcd(normal.get(i));
        sign = sign == 0 ? normal.get(i).signum() : sign;
      }
    }
    divisor = sign < 0 ? divisor.negate() : divisor;
    if (sign == 0 || divisor.equals(ONE)) {
      return new Slab(normal, span);
    }
    for (int i = 0; i < normal.size(); i++) {
      normal.set(i, normal.get(i).divide(divisor));
    }
    return new Slab(normal, span.over(divisor));
  }

  private boolean tighten() {
    for (Slab slab : slabs) {
      Span range = Slab.range(slab.normal(), box);
      for (int i : variablesOf(slab)) {
        Span allowed = box.get(i).intersect(allowedBy(slab, range, i));
        if (allowed.isEmpty()) {
          return false;
        }
        box.set(i, allowed);
      }
    }
    return true;
  }

  /** The values that a slab, whose normal has the given range on the box, leaves to a variable. */
  private Span allowedBy(Slab slab, Span range, int variable) {
    BigInteger coefficient = slab.normal().get(variable);
    return slab.span().minus(range.without(box.get(variable).times(coefficient))).over(coefficient);
  }

  /**
   * Removes a slab that is only a congruence, because a variable of its own is free to follow the
   * others, where the congruence has equally many solutions whatever the other slabs' variables
   * are.
   */
  private boolean removeQuotient() {
    for (int s = 0; s < slabs.size(); s++) {
      Slab slab = slabs.get(s);
      List<Integer> own = ownVariablesOf(s);
      Span range = own.isEmpty() ? Span.ORIGIN : Slab.range(slab.normal(), box);
      for (int quotient : own) {
        if (box.get(quotient).contains(allowedBy(slab, range, quotient))
            && sumOut(slab, quotient, own)) {
          slabs.remove(s);
          box.set(quotient, Span.ORIGIN);
          return true;
        }
      }
    }
    return false;
  }

  /** Succeeds if the slab's span, or one of its own variables, meets every residue as often. */
  private boolean sumOut(Slab slab, int quotient, List<Integer> own) {
    BigInteger modulus = slab.normal().get(quotient).abs();
    BigInteger solutions = slab.span().size();
    if (solutions.mod(modulus).signum() != 0) {
      int uniform = -1;
      for (int i : own) {
        if (i != quotient
            && box.get(i).size().mod(modulus).signum() == 0
            && slab.normal().get(i).gcd(modulus).equals(ONE)) {
          uniform = i;
        }
      }
      if (uniform < 0) {
        return false;
      }
      solutions = solutions.multiply(box.set(uniform, Span.ORIGIN).size());
    }
    multiplicity = multiplicity.multiply(solutions.divide(modulus));
    return true;
  }

  private boolean solveEquation() {
    for (int s = 0; s < slabs.size(); s++) {
      if (slabs.get(s).span().isPoint() && !isSubsetSum(slabs.get(s))) {
        Polytope solved = HermiteReduction.eliminate(new Polytope(box, slabs), s, budget);
        box = new ArrayList<>(solved.box());
        slabs = solved.slabs();
        return true;
      }
    }
    return false;
  }

  /** Such an equation is best left to branching, which a change of basis would spoil. */
  private boolean isSubsetSum(Slab equation) {
    List<Integer> variables = variablesOf(equation);
    for (int i : variables) {
      if (equation.normal().get(i).abs().equals(ONE)
          || box.get(i).size().compareTo(FEW_VALUES) > 0) {
        return false;
      }
    }
    return variables.size() > 3;
  }

  private List<Integer> ownVariablesOf(int slab) {
    List<Integer> own = new ArrayList<>();
    for (int i : variablesOf(slabs.get(slab))) {
      int other = 0;
      while (other < slabs.size() && (other == slab || !slabs.get(other).mentions(i))) {
        other++;
      }
      if (other == slabs.size()) {
        own.add(i);
      }
    }
    return own;
  }

  private static List<Integer> variablesOf(Slab slab) {
    List<Integer> variables = new ArrayList<>();
    for (int i = 0; i < slab.normal().size(); i++) {
      if (slab.mentions(i)) {
        variables.add(i);
      }
    }
    return variables;
  }
}
