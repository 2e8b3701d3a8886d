package io.github.junitreliability.analysis.sample;

import java.util.function.DoublePredicate;
import org.apache.commons.math3.special.Beta;

/**
 * Confidence bounds for the probability behind k successes in n trials. Each is rounded outwards,
 * and the upper one is the mirror image of the lower.
 */
final class BinomialBounds {
  private static final int HALVINGS = 50;

  private BinomialBounds() {}

  /** Clopper and Pearson's bound for a fixed n, which is too high with probability {@code risk}. */
  static double lower(long k, long n, double risk) {
    return k == 0 ? 0 : lastWhere(p -> Beta.regularizedBeta(p, k, n - k + 1.0) <= risk, 1);
  }

  static double upper(long k, long n, double risk) {
    return 1 - lower(n - k, n, risk);
  }

  /**
   * The lower end of Robbins's confidence sequence, mixed over Jeffreys's prior. By Ville's
   * inequality, the chance that either end ever passes the true value, at any n, is {@code risk}.
   */
  static double lowerAtAnyTime(long k, long n, double risk) {
    return lowerOfMixture(k, n, jeffreys(k, n) + Math.log(risk));
  }

  /**
   * The same with half of the prior on the probabilities 0 and 1. A sample without a failure then
   * needs hardly more runs than one of a fixed size.
   */
  static double lowerOfSequence(long k, long n, double risk) {
    double mixture = jeffreys(k, n) - Math.log(2);
    return lowerOfMixture(
        k, n, (k == n ? Math.log(Math.exp(mixture) + 0.25) : mixture) + Math.log(risk));
  }

  private static double jeffreys(long k, long n) {
    return Beta.logBeta(k + 0.5, n - k + 0.5) - Math.log(Math.PI);
  }

  private static double lowerOfMixture(long k, long n, double leastLogLikelihood) {
    return k == 0
        ? 0
        : lastWhere(
            p -> k * Math.log(p) + (n - k) * Math.log1p(-p) <= leastLogLikelihood, (double) k / n);
  }

  static double upperAtAnyTime(long k, long n, double risk) {
    return 1 - lowerAtAnyTime(n - k, n, risk);
  }

  /** Bisects for the end of the part of 0..{@code high} where a monotone condition holds. */
  private static double lastWhere(DoublePredicate condition, double high) {
    double holds = 0;
    double fails = high;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (holds + fails) / 2;
      if (condition.test(middle)) {
        holds = middle;
      } else {
        fails = middle;
      }
    }
    return holds;
  }
}
