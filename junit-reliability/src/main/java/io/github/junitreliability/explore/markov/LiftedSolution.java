package io.github.junitreliability.explore.markov;

import io.github.junitreliability.count.core.Cancellation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The exact solution of many linear equations, found digit by digit in the base of a prime (Dixon,
 * "Exact Solution of Linear Equations Using P-adic Expansions", 1982). It never reduces a fraction,
 * which is where elimination spends its time once the numbers have thousands of digits.
 */
record LiftedSolution(List<BigInteger> numerators, BigInteger denominator) {
  private static final int FIRST_DIGITS = 16;
  private static final int MOST_PRIMES = 8;

  /** For a matrix whose principal minors are not zero. Empty if the thread is interrupted. */
  static Optional<LiftedSolution> of(
      List<Map<Integer, BigInteger>> matrix, List<BigInteger> right) {
    return Stream.iterate(
            BigInteger.ONE.shiftLeft(Integer.SIZE - 2).nextProbablePrime(),
            BigInteger::nextProbablePrime)
        .limit(MOST_PRIMES)
        .flatMap(
            prime ->
                ModularFactors.of(matrix, prime.intValue())
                    .flatMap(factors -> lift(matrix, right, factors, prime))
                    .stream())
        .findFirst();
  }

  private static Optional<LiftedSolution> lift(
      List<Map<Integer, BigInteger>> matrix,
      List<BigInteger> right,
      ModularFactors factors,
      BigInteger prime) {
    BigInteger[] rest = right.toArray(BigInteger[]::new);
    List<int[]> digits = new ArrayList<>();
    for (int due = FIRST_DIGITS; !Cancellation.isRequested(); ) {
      int[] digit = Stream.of(rest).mapToInt(each -> each.mod(prime).intValue()).toArray();
      factors.solve(digit);
      digits.add(digit);
      Arrays.setAll(
          rest,
          i ->
              rest[i]
                  .subtract(times(matrix.get(i), unknown -> BigInteger.valueOf(digit[unknown])))
                  .divide(prime));
      if (digits.size() == due) {
        due += due / 4;
        LiftedSolution guess = fractions(digits, prime);
        if (guess != null && guess.solves(matrix, right)) {
          return Optional.of(guess);
        }
      }
    }
    return Optional.empty();
  }

  private static BigInteger times(Map<Integer, BigInteger> row, IntFunction<BigInteger> values) {
    BigInteger sum = BigInteger.ZERO;
    for (Map.Entry<Integer, BigInteger> entry : row.entrySet()) {
      sum = sum.add(entry.getValue().multiply(values.apply(entry.getKey())));
    }
    return sum;
  }

  private boolean solves(List<Map<Integer, BigInteger>> matrix, List<BigInteger> right) {
    return IntStream.range(0, right.size())
        .allMatch(
            i -> times(matrix.get(i), numerators::get).equals(right.get(i).multiply(denominator)));
  }

  /** The fractions, none negative, that these digits begin; null if the digits are too few. */
  private static @Nullable LiftedSolution fractions(List<int[]> digits, BigInteger prime) {
    BigInteger modulus = prime.pow(digits.size());
    int mostBits = modulus.bitLength() / 2 - Integer.SIZE;
    Map<Integer, BigInteger> powers = new HashMap<>();
    IntFunction<BigInteger> power = count -> powers.computeIfAbsent(count, prime::pow);
    List<BigInteger> numerators = new ArrayList<>();
    BigInteger denominator = BigInteger.ONE;
    for (int i = 0; i < digits.get(0).length; i++) {
      BigInteger numerator = number(digits, i, power).multiply(denominator).mod(modulus);
      BigInteger missing = denominatorOf(numerator, modulus, mostBits);
      denominator = denominator.multiply(missing);
      if (denominator.bitLength() > mostBits || Cancellation.isRequested()) {
        return null;
      }
      if (!missing.equals(BigInteger.ONE)) {
        numerators.replaceAll(missing::multiply);
        numerator = numerator.multiply(missing).mod(modulus);
      }
      numerators.add(numerator);
    }
    return new LiftedSolution(numerators, denominator);
  }

  private static BigInteger number(List<int[]> digits, int unknown, IntFunction<BigInteger> power) {
    int half = digits.size() / 2;
    return half == 0
        ? BigInteger.valueOf(digits.get(0)[unknown])
        : number(digits.subList(half, digits.size()), unknown, power)
            .multiply(power.apply(half))
            .add(number(digits.subList(0, half), unknown, power));
  }

  /** The least factor that makes a residue short, by Euclid's algorithm. */
  private static BigInteger denominatorOf(BigInteger residue, BigInteger modulus, int mostBits) {
    BigInteger[] earlier = {modulus, BigInteger.ZERO};
    BigInteger[] later = {residue, BigInteger.ONE};
    while (later[0].bitLength() > mostBits) {
      BigInteger[] division = earlier[0].divideAndRemainder(later[0]);
      BigInteger[] next = {division[1], earlier[1].subtract(division[0].multiply(later[1]))};
      earlier = later;
      later = next;
    }
    return later[1].abs();
  }
}
