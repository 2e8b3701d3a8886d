package io.github.junitreliability.count.proof;

import io.github.junitreliability.count.bdd.CircuitProver;
import io.github.junitreliability.count.bdd.ThresholdProver;
import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.Count;
import io.github.junitreliability.count.core.ProofMethod;
import io.github.junitreliability.count.smt.LinearProver;
import io.github.junitreliability.mechanism.Mechanism;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Decides whether conditions can hold, and counts some, remembering all that it has built. Not
 * thread-safe.
 */
public final class Prover {
  private static final long FIRST_SHARE = 20_000;
  private static final int GROWTH = 3;
  private static final long STEPS_PER_GUESS = 20_000_000;

  private final Facts facts = new Facts();
  private final Witnesses witnesses;
  private final Budget budget;
  private final Map<List<Cond>, Boolean> answers = new HashMap<>();

  /** The steps that were not enough for some conditions. A later call may allow more. */
  private final Map<List<Cond>, Long> tried = new HashMap<>();

  private final List<Contender> methods = new ArrayList<>();

  private final List<CircuitProver> counters = new ArrayList<>();

  /** A method, which waits the longer for its turn the more often it has had no answer. */
  private static final class Contender {
    private static final double MOST_HANDICAP = 64;

    /** Beyond its first share it is held back less, as a hard question may be of another kind. */
    private static final double MOST_LATER_HANDICAP = 8;

    private final ProofMethod method;
    double handicap = 2;

    Contender(ProofMethod method) {
      this.method = method;
    }

    /** The lowest goes next. */
    double rank(long share) {
      return Math.max(FIRST_SHARE * handicap, share * Math.min(handicap, MOST_LATER_HANDICAP));
    }

    ProofMethod.Answer decide(List<Cond> conditions, Budget share) {
      ProofMethod.Answer answer = method.decide(conditions, share);
      boolean answered =
          answer == ProofMethod.Answer.IMPOSSIBLE || answer == ProofMethod.Answer.POSSIBLE;
      handicap =
          answered
              ? Math.max(1, Math.min(handicap, MOST_LATER_HANDICAP) / 4)
              : Math.min(MOST_HANDICAP, handicap * 1.25);
      return answer;
    }
  }

  public Prover(Budget budget) {
    this.budget = budget;
    this.witnesses = new Witnesses(budget);
    if (Mechanism.CASE_SPLITS.isOn()) {
      counters.add(CircuitProver.ofCases(facts::imply));
    }
    if (Mechanism.BIT_PROOFS.isOn()) {
      counters.add(CircuitProver.ofBits(facts::imply));
    }
    if (Mechanism.LINEAR_PROOFS.isOn()) {
      methods.add(
          new Contender(
              (conditions, share) -> LinearProver.decide(conditions, facts::imply, share)));
    }
    if (Mechanism.EXHAUSTION.isOn()) {
      methods.add(new Contender(new Exhaustion()));
    }
    if (Mechanism.THRESHOLDS.isOn()) {
      methods.add(new Contender(new ThresholdProver()));
    }
    methods.addAll(0, counters.stream().map(Contender::new).toList());
    if (Mechanism.OUTLINES.isOn()) {
      methods.add(0, new Contender(new NearbyProver(facts::imply)));
    }
  }

  public Facts facts() {
    return facts;
  }

  /** Whether some conditions have been shown not to hold together, within about so many steps. */
  public boolean refutes(List<Cond> conditions, long steps) {
    Boolean known = witnesses.meeting(conditions) != 0 ? Boolean.FALSE : answers.get(conditions);
    if (known != null) {
      return known;
    }
    if (steps <= tried.getOrDefault(conditions, 0L)) {
      return false;
    }
    Budget all = budget.atMost(steps);
    // Which method suits is not known beforehand, so they take turns with growing shares.
    Map<Contender, Long> shares = new LinkedHashMap<>();
    methods.forEach(each -> shares.put(each, FIRST_SHARE));
    boolean cutShort = false;
    while (!shares.isEmpty()) {
      if (!all.spend(1)) {
        cutShort = true;
        break;
      }
      Map.Entry<Contender, Long> next =
          Collections.min(
              shares.entrySet(), Comparator.comparingDouble(it -> it.getKey().rank(it.getValue())));
      ProofMethod.Answer answer = next.getKey().decide(conditions, all.atMost(next.getValue()));
      if (answer == ProofMethod.Answer.NOT_KNOWN) {
        shares.remove(next.getKey());
      } else if (answer == ProofMethod.Answer.OUT_OF_STEPS) {
        next.setValue(GROWTH * Math.min(next.getValue(), steps));
        cutShort |= shares.values().removeIf(share -> share >= GROWTH * steps);
      } else {
        answers.put(conditions, answer == ProofMethod.Answer.IMPOSSIBLE);
        return answer == ProofMethod.Answer.IMPOSSIBLE;
      }
    }
    tried.put(conditions, cutShort ? steps : Long.MAX_VALUE);
    return false;
  }

  /** Counts a condition by a decision diagram. Empty if that takes more than so many steps. */
  public Optional<Count> count(Cond condition, long steps) {
    Budget all = budget.atMost(steps);
    for (long share = FIRST_SHARE; !counters.isEmpty() && all.spend(1); share *= GROWTH) {
      long before = all.spent();
      for (CircuitProver counter : counters) {
        Optional<Count> count = counter.count(condition, all.atMost(share));
        if (count.isPresent()) {
          return count;
        }
      }
      if (all.spent() - before < share) {
        break;
      }
    }
    return Optional.empty();
  }

  /** A bound on one input that is proven to say the same as a condition, or else that condition. */
  public Cond simplest(Cond condition) {
    Set<Node> parts = new LinkedHashSet<>();
    gather(condition, parts);
    return Stream.concat(
            condition.variables().stream().map(input -> input.term().lt(Term.ZERO)),
            parts.stream()
                .filter(part -> part instanceof Range range && range.form().asAtom() instanceof Var)
                .map(Cond.class::cast))
        .flatMap(guess -> Stream.of(guess, guess.not()))
        .filter(
            guess ->
                !guess.variables().isEmpty()
                    && witnesses.meeting(guess) == witnesses.meeting(condition))
        .limit(2)
        .filter(
            guess ->
                refutes(List.of(guess.not(), condition), STEPS_PER_GUESS)
                    && refutes(List.of(guess, condition.not()), STEPS_PER_GUESS))
        .findFirst()
        .orElse(condition);
  }

  /** An input that meets a condition, if one is at hand. */
  public Optional<Map<Var, Long>> example(Cond condition) {
    long lanes = witnesses.meeting(condition);
    return lanes == 0
        ? Optional.empty()
        : Optional.of(witnesses.values(condition.variables(), Long.numberOfTrailingZeros(lanes)));
  }

  private static void gather(Node node, Set<Node> parts) {
    if (parts.add(node)) {
      node.children().forEach(child -> gather(child, parts));
    }
  }
}
