package io.github.junitreliability.analysis.sample;

import io.github.junitreliability.analysis.population.SeededChooser;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.result.Interval;
import io.github.junitreliability.result.Sample;

/** How the members of a sample ended. */
final class SampleCounts {
  private long successes;
  private long failures;
  private long unfinished;
  private long rejected;

  void add(Ending ending, long times) {
    if (ending instanceof Ending.Failure) {
      failures += times;
    } else if (ending instanceof Ending.Unknown) {
      unfinished += times;
    } else if (ending instanceof Ending.Rejected) {
      rejected += times;
    } else {
      successes += times;
    }
  }

  /** Counts a member that was run elsewhere. */
  void add(boolean failed) {
    failures += failed ? 1 : 0;
    successes += failed ? 0 : 1;
  }

  long successes() {
    return successes;
  }

  long failures() {
    return failures;
  }

  /** The members that may be successes. */
  long unrefuted() {
    return successes + unfinished;
  }

  /** The members that no assumption is known to have removed. */
  long accepted() {
    return successes + failures + unfinished;
  }

  long size() {
    return accepted() + rejected;
  }

  Sample toSample(BigFraction mass, Interval reliability) {
    return new Sample(
        mass, size(), failures, unfinished, rejected, SeededChooser.SEED, reliability);
  }
}
