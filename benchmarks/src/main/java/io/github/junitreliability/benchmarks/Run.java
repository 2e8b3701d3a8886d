package io.github.junitreliability.benchmarks;

import io.github.junitreliability.Fraction;
import java.util.List;

/**
 * What one new JVM did.
 *
 * @param tests the seconds of each test, in order
 * @param process the seconds of the whole process
 * @param paths the paths that its report counts; of several reports, any one
 * @param failure the failure mass in that report
 */
record Run(List<Double> tests, double process, long paths, Fraction failure) {

  /** A run that gave no exact answer, whose time therefore means nothing. */
  static final class Incomplete extends RuntimeException {
    private static final long serialVersionUID = 1;

    Incomplete(String reason) {
      super(reason);
    }
  }

  double seconds() {
    return tests.get(0);
  }
}
