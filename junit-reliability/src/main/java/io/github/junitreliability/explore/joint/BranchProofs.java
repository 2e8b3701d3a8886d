package io.github.junitreliability.explore.joint;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.proof.Prover;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.vm.classes.Insn;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Shares out the work of showing that a side of a branch cannot be taken. Following such a side
 * only costs time, so one whose proofs keep failing gets less and less.
 */
final class BranchProofs {
  private static final long MOST_STEPS = 300_000;
  private static final long LEAST_STEPS = 10_000;

  /**
   * What a proof earns, and each doubling of the visits without one, so that no side is given up
   * for good.
   */
  private static final long REWARD = 40_000;

  private record Side(Insn branch, boolean taken) {}

  private static final class Account {
    long credit = MOST_STEPS;
    int misses;
  }

  private final Prover prover;
  private final Budget budget;
  private final Map<Side, Account> accounts = new HashMap<>();

  BranchProofs(Prover prover, Budget budget) {
    this.prover = prover;
    this.budget = budget;
  }

  boolean refutes(Insn branch, boolean taken, Supplier<List<Cond>> conditions) {
    Account account = accounts.computeIfAbsent(new Side(branch, taken), unused -> new Account());
    account.credit += Integer.bitCount(++account.misses) == 1 && account.misses > 4 ? REWARD : 0;
    long before = budget.spent();
    boolean refuted =
        account.credit >= LEAST_STEPS && prover.refutes(conditions.get(), account.credit / 2);
    account.credit =
        Math.min(MOST_STEPS, account.credit + (refuted ? REWARD : before - budget.spent()));
    account.misses = refuted ? 0 : account.misses;
    return refuted;
  }
}
