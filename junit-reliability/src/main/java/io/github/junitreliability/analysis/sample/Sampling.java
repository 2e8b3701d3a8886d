package io.github.junitreliability.analysis.sample;

import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.result.Sample;
import io.github.junitreliability.result.UsageStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What sampling found.
 *
 * @param sample null if no mass could be sampled; a finding may say why
 * @param findings the failures and undecided runs, by type and line, the commonest first
 * @param usage the testing chain's figures, for a usage model
 */
public record Sampling(
    @Nullable Sample sample, List<Finding> findings, @Nullable UsageStatistics usage) {
  /** There was nothing to sample. */
  public static final Sampling NONE = new Sampling(null, List.of(), null);

  /** The first of the runs that ended alike, and their number. */
  public record Finding(Run run, long times) {}
}
