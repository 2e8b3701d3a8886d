package io.github.junitreliability.count.smt;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.OutOfSteps;
import io.github.junitreliability.count.core.ProofMethod.Answer;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.Cond;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.logicng.datastructures.Tristate;

/** Decides one conjunction of conditions, as far as linear arithmetic can. */
public final class LinearProver {
  /** How often a fractional value may be split, where that could only end in "not known". */
  private static final int MOST_INEXACT_SPLITS = 20;

  private final Budget budget;
  private final Formula formula;
  private final Translation translation;
  private final Simplex simplex;
  private final List<Integer> goals = new ArrayList<>();
  private final Set<Integer> asserted = new HashSet<>();
  private final BitSet used = new BitSet();

  private LinearProver(Predicate<Cond> known, Budget budget) {
    this.budget = budget;
    this.formula = new Formula(budget);
    this.translation = new Translation(formula, known);
    this.simplex = new Simplex(budget);
  }

  /**
   * @param known whether a condition is known to hold for all inputs
   */
  public static Answer decide(List<Cond> conditions, Predicate<Cond> known, Budget budget) {
    try {
      LinearProver prover = new LinearProver(known, budget);
      conditions.forEach(condition -> prover.demand(prover.translation.literal(condition)));
      Answer answer = prover.search();
      return answer == Answer.NOT_KNOWN && budget.remaining() == 0 ? Answer.OUT_OF_STEPS : answer;
    } catch (OutOfSteps e) {
      return Answer.OUT_OF_STEPS;
    }
  }

  private void demand(int literal) {
    formula.require(literal);
    goals.add(literal);
  }

  private Answer search() {
    int splits = 0;
    Tristate found;
    while ((found = formula.solve()) == Tristate.TRUE) {

      // A contradiction among the outlines rules out all their cases at once.
      List<Integer> reasons = contradiction(false);
      reasons = reasons.isEmpty() ? contradiction(true) : reasons;
      if (!reasons.isEmpty()) {
        formula.require(reasons.stream().mapToInt(Formula::not).toArray());
        continue;
      }
      boolean exact =
          used.stream().allMatch(unknown -> translation.definitions.get(unknown).exact());
      // The smallest is most often a carry, whose few values settle the rest.
      Optional<Integer> fractional =
          used.stream()
              .filter(
                  unknown ->
                      translation.definitions.get(unknown).exact()
                          && !simplex.valueOf(unknown).getDenominator().equals(BigInteger.ONE))
              .boxed()
              .min(Comparator.comparing(unknown -> simplex.valueOf(unknown).abs()));
      if (budget.remaining() == 0
          || fractional.isEmpty()
          || (splits++ >= MOST_INEXACT_SPLITS && !exact)) {
        return exact && budget.remaining() > 0 ? Answer.POSSIBLE : Answer.NOT_KNOWN;
      }
      Equalities equalities = new Equalities(simplex.constraints(), budget);
      List<Equalities.Cut> cuts = equalities.cuts(this::valueOf);
      for (Equalities.Cut cut : cuts) {
        demand(
            formula.any(
                IntStream.concat(
                        IntStream.of(formula.atMost(Sum.ZERO, cut.natural())),
                        cut.reasons().stream().map(Formula::not))
                    .toArray()));
      }
      if (cuts.isEmpty()) {
        split(Sum.ofUnknown(fractional.get()));
        if (splits % 2 == 0) {
          equalities.fractionalOnFace(this::valueOf).ifPresent(this::split);
        }
      }
    }
    return found == Tristate.FALSE ? Answer.IMPOSSIBLE : Answer.NOT_KNOWN;
  }

  private BigFraction valueOf(Sum sum) {
    return sum.coefficients().entrySet().stream()
        .map(entry -> simplex.valueOf(entry.getKey()).multiply(entry.getValue()))
        .reduce(new BigFraction(sum.constant()), BigFraction::add);
  }

  /** A whole number lies on one side of a fraction or on the other. */
  private void split(Sum whole) {
    BigFraction value = valueOf(whole);
    int below = formula.atMost(whole.times(value.getDenominator()), Sum.of(value.getNumerator()));
    demand(formula.any(below, Formula.not(below)));
  }

  private List<Integer> contradiction(boolean withCases) {
    simplex.forgetBounds();
    asserted.clear();
    used.clear();
    goals.forEach(goal -> state(goal, withCases));
    return simplex.contradiction();
  }

  /** Hands the simplex just those bounds that make a literal hold. */
  private void state(int literal, boolean withCases) {
    if (!asserted.add(literal)) {
      return;
    }
    budget.spend(10);
    Formula.Bound bound = formula.boundOf(literal);
    if (bound == null) {
      formula.grounds(literal).forEach(part -> state(part, withCases));
      return;
    }
    boolean holds = (literal & 1) == 0;
    simplex.bound(
        bound.form(),
        holds,
        holds ? bound.least() : bound.least().subtract(BigInteger.ONE),
        literal);
    for (int unknown : bound.form().keySet()) {
      used.set(unknown);
      state(translation.definitions.get(unknown).outline(), withCases);
      state(withCases ? translation.definitions.get(unknown).cases() : Formula.TRUE, withCases);
    }
  }
}
