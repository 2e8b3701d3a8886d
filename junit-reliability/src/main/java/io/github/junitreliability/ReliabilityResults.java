package io.github.junitreliability;

import java.util.List;

/**
 * The results of a class's reliability tests, those of its {@code @Nested} classes included. An
 * {@code @AfterAll} method receives them by declaring a parameter of this type:
 *
 * <pre>{@code
 * @AfterAll
 * static void isExact(ReliabilityResults results) {
 *   assertEquals(Fraction.of(184, 279), results.get("reachesItsGoal", "weak-wind").success());
 * }
 * }</pre>
 *
 * <p>Asking for a test that exists but was not run, as when an IDE runs one method, aborts the
 * {@code @AfterAll} method like a failed assumption. This interface is not for users to implement.
 *
 * @see WithReliabilityResults
 */
public interface ReliabilityResults {
  /** Returns one result for each test and profile that reached a verdict, in order of arrival. */
  List<Result> all();

  /**
   * Returns the result of a test that has at most one profile.
   *
   * @param test the name of the test method
   * @throws java.util.NoSuchElementException unless exactly one result matches
   */
  Result get(String test);

  /**
   * Returns the result of a test under one of its profiles.
   *
   * @param test the name of the test method
   * @param profile the name of the profile
   * @throws java.util.NoSuchElementException unless exactly one result matches
   */
  Result get(String test, String profile);

  /** The verdict and the exact masses of one test under one profile. The three masses sum to 1. */
  interface Result {
    /** Returns the name of the test method. */
    String test();

    /** Returns the name of the profile, or {@code default} if it has none. */
    String profile();

    /** Returns the verdict. */
    Verdict verdict();

    /** Returns the mass of the inputs known to succeed: the lower bound of the reliability. */
    Fraction success();

    /** Returns the mass of the inputs known to fail. */
    Fraction failure();

    /** Returns the mass of the inputs not known to do either, sampled mass included. */
    Fraction grey();

    /** Returns 1 − grey. */
    Fraction confidence();

    /** Returns the lower end of a sample's confidence interval, or without a sample, success. */
    double lowerBound();

    /** Returns the upper end of that interval, or without a sample, success + grey. */
    double upperBound();
  }
}
