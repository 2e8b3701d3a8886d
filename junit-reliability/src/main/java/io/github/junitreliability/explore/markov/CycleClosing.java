package io.github.junitreliability.explore.markov;

import io.github.junitreliability.explore.state.ExecutionState;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.vm.fingerprint.StateFingerprint;
import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Helps a loop over draws to come back to a state that it was in, by following a few values one by
 * one. Each method forks the state, and says whether it has changed the state.
 */
public final class CycleClosing {
  /** The most states that a loop's carried values are split into. */
  private static final int MOST_DRAWN_VALUES = 1024;

  /** Each value of the parameters gets a chain of its own, so there may be fewer of those. */
  private static final int MOST_PARAMETER_VALUES = 128;

  /** A value that is nested this deeply is taken to grow with each round. */
  private static final int GROWING_HEIGHT = 8;

  private CycleClosing() {}

  public static boolean fixDrawnValues(ExecutionState state, StateFingerprint snapshot) {
    List<Term> drawn =
        snapshot.terms().stream().filter(LiveConditions::readsDraws).distinct().toList();
    if (!areFew(drawn, MOST_DRAWN_VALUES)) {
      return false;
    }
    for (Term term : drawn) {
      Term value = Term.of(state.machine.concretise(term));
      Term now = state.simplify(term);
      StateFingerprint.replaceTerms(state.machine, each -> each.equals(now) ? value : each);
    }
    return true;
  }

  /**
   * Fixes the parameters that round after round are compared with a new draw, or go into a deeper
   * term. Either would make each round's state a new one.
   */
  public static boolean fixParameters(ExecutionState state, StateFingerprint snapshot) {
    Set<Var> tied = new LinkedHashSet<>();
    for (Cond condition : LiveConditions.onParameters(state.constraints.region())) {
      if (condition.variables().stream().anyMatch(LiveConditions::isDrawn)) {
        tied.addAll(condition.variables());
      }
    }
    if (tied.stream().filter(LiveConditions::isDrawn).count() < 2) {
      tied.clear();
    }
    for (Term term : snapshot.terms()) {
      if (term.height() >= GROWING_HEIGHT) {
        tied.addAll(term.variables());
      }
    }
    List<Term> parameters =
        tied.stream()
            .filter(variable -> !LiveConditions.isDrawn(variable))
            .map(variable -> state.simplify(variable.term()))
            .filter(term -> !term.isConstant())
            .toList();
    if (!areFew(parameters, MOST_PARAMETER_VALUES)) {
      return false;
    }
    parameters.forEach(term -> state.machine.concretise(state.simplify(term)));
    return true;
  }

  private static boolean areFew(List<Term> terms, int most) {
    return !terms.isEmpty()
        && LoopCarriedDistribution.Encoding.of(terms).size().compareTo(BigInteger.valueOf(most))
            <= 0;
  }
}
