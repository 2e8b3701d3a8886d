package io.github.junitreliability.analysis.sample;

import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.result.Interval;
import io.github.junitreliability.result.Sample;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;

/** How the members of a sample ended. */
final class SampleCounts {
  private final Map<List<?>, Sampling.Finding> findings = new LinkedHashMap<>();
  private long successes;
  private long failures;
  private long unfinished;
  private long rejected;

  void add(Run run) {
    if (run.ending() instanceof Ending.Failure failure) {
      failures++;
      keep(run, Arrays.asList(failure.type(), failure.at()));
    } else if (run.ending() instanceof Ending.Unknown unknown) {
      unfinished++;
      keep(run, Arrays.asList(unknown.reason(), unknown.at()));
    } else if (run.ending() instanceof Ending.Rejected) {
      rejected++;
    } else {
      successes++;
    }
  }

  /** Counts a member that was run elsewhere. */
  void add(boolean failed) {
    failures += failed ? 1 : 0;
    successes += failed ? 0 : 1;
  }

  /** Counts a member that was not run. */
  void skip() {
    unfinished++;
  }

  private void keep(Run run, List<?> key) {
    findings.merge(
        key,
        new Sampling.Finding(run, 1),
        (first, next) -> new Sampling.Finding(first.run(), first.times() + 1));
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

  List<Sampling.Finding> findings() {
    return findings.values().stream()
        .sorted(Comparator.comparingLong(Sampling.Finding::times).reversed())
        .toList();
  }

  Sample toSample(BigFraction mass, Interval reliability) {
    return new Sample(
        mass, size(), failures, unfinished, rejected, SeededChooser.SEED, reliability);
  }
}
