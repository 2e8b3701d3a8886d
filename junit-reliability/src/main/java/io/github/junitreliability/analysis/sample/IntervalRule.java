package io.github.junitreliability.analysis.sample;

/** A way to bound the probability behind k successes in n trials. */
enum IntervalRule {
  /** Clopper and Pearson's, for a size that was fixed before the first trial. */
  FIXED_SIZE,
  /** A confidence sequence, which is valid wherever the trials stop. */
  ANY_TIME;

  /** The lower end, where the two ends together may be wrong with twice the given probability. */
  double lower(long k, long n, double riskOfEachEnd) {
    return this == FIXED_SIZE
        ? BinomialBounds.lower(k, n, riskOfEachEnd)
        : BinomialBounds.lowerOfSequence(k, n, 2 * riskOfEachEnd);
  }

  double upper(long k, long n, double riskOfEachEnd) {
    return 1 - lower(n - k, n, riskOfEachEnd);
  }
}
