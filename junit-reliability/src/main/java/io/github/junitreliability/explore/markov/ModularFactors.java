package io.github.junitreliability.explore.markov;

import io.github.junitreliability.count.core.Cancellation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A sparse square matrix modulo a prime, eliminated once so that each right side is cheap to solve.
 */
final class ModularFactors {
  /**
   * One unknown's elimination.
   *
   * @param inverse of its coefficient in its own row
   * @param row the rest of that row, as pairs of an unknown and its coefficient
   * @param users pairs of a row and the coefficient that the unknown had there
   */
  private record Pivot(int unknown, long inverse, int[] row, int[] users) {}

  private final int prime;
  private final List<Pivot> pivots = new ArrayList<>();

  private ModularFactors(int prime) {
    this.prime = prime;
  }

  /** Empty if a pivot on the diagonal is a multiple of the prime, or the thread is interrupted. */
  static Optional<ModularFactors> of(List<Map<Integer, BigInteger>> matrix, int prime) {
    List<Map<Integer, Integer>> rows = new ArrayList<>();
    List<Set<Integer>> users =
        Stream.<Set<Integer>>generate(HashSet::new).limit(matrix.size()).toList();
    for (Map<Integer, BigInteger> given : matrix) {
      Map<Integer, Integer> row = new HashMap<>();
      given.forEach(
          (unknown, factor) -> row.put(unknown, factor.mod(BigInteger.valueOf(prime)).intValue()));
      row.keySet().forEach(unknown -> users.get(unknown).add(rows.size()));
      rows.add(row);
    }
    // Markowitz's rule: the next pivot is the one that can add the fewest entries.
    IntToLongFunction fill = unknown -> (long) rows.get(unknown).size() * users.get(unknown).size();
    PriorityQueue<long[]> open = new PriorityQueue<>(Arrays::compare);
    IntStream.range(0, rows.size())
        .forEach(unknown -> open.add(new long[] {fill.applyAsLong(unknown), unknown}));
    ModularFactors factors = new ModularFactors(prime);
    while (!open.isEmpty()) {
      long[] next = open.remove();
      int unknown = (int) next[1];
      if (fill.applyAsLong(unknown) > next[0]) {
        open.add(new long[] {fill.applyAsLong(unknown), unknown});
      } else if (Cancellation.isRequested() || !factors.eliminate(unknown, rows, users)) {
        return Optional.empty();
      }
    }
    return Optional.of(factors);
  }

  private boolean eliminate(
      int unknown, List<Map<Integer, Integer>> rows, List<Set<Integer>> users) {
    Map<Integer, Integer> own = rows.get(unknown);
    own.keySet().forEach(each -> users.get(each).remove(unknown));
    int diagonal = Objects.requireNonNullElse(own.remove(unknown), 0);
    if (diagonal == 0) {
      return false;
    }
    long inverse = BigInteger.valueOf(diagonal).modInverse(BigInteger.valueOf(prime)).longValue();
    int[] row =
        own.entrySet().stream()
            .flatMapToInt(it -> IntStream.of(it.getKey(), it.getValue()))
            .toArray();
    IntStream.Builder used = IntStream.builder();
    for (int user : users.get(unknown)) {
      Map<Integer, Integer> other = rows.get(user);
      int coefficient = Objects.requireNonNull(other.remove(unknown));
      used.add(user).add(coefficient);
      long factor = prime - coefficient * inverse % prime;
      for (int k = 0; k < row.length; k += 2) {
        if (other.put(row[k], (int) ((other.getOrDefault(row[k], 0) + factor * row[k + 1]) % prime))
            == null) {
          users.get(row[k]).add(user);
        }
      }
    }
    pivots.add(new Pivot(unknown, inverse, row, used.build().toArray()));
    return true;
  }

  /** Replaces a right side by the solution. */
  void solve(int[] values) {
    for (Pivot pivot : pivots) {
      long taken = prime - values[pivot.unknown] * pivot.inverse % prime;
      for (int k = 0; k < pivot.users.length; k += 2) {
        values[pivot.users[k]] =
            (int) ((values[pivot.users[k]] + taken * pivot.users[k + 1]) % prime);
      }
    }
    for (int i = pivots.size() - 1; i >= 0; i--) {
      Pivot pivot = pivots.get(i);
      long rest = values[pivot.unknown];
      for (int k = 0; k < pivot.row.length; k += 2) {
        rest = (rest + (long) (prime - pivot.row[k + 1]) * values[pivot.row[k]]) % prime;
      }
      values[pivot.unknown] = (int) (rest * pivot.inverse % prime);
    }
  }
}
