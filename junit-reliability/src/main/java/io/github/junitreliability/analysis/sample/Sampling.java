package io.github.junitreliability.analysis.sample;

import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.Estimate;
import io.github.junitreliability.result.UsageStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What sampling found.
 *
 * @param estimate null if no mass could be sampled; a finding may say why
 * @param ofAllInputs whether decided inputs were drawn too
 * @param findings the failures and undecided runs, by type and line, the commonest first
 * @param assumes what the sample takes for granted of the clock, randomness and the like
 * @param usage the testing chain's figures, for a usage model
 */
public record Sampling(
    @Nullable Estimate estimate,
    boolean ofAllInputs,
    List<Finding> findings,
    List<Assumption> assumes,
    @Nullable UsageStatistics usage) {
  /** There was nothing to sample. */
  public static final Sampling NONE = new Sampling(null, false, List.of(), List.of(), null);

  /**
   * The first of the runs that ended alike.
   *
   * @param mass the estimated mass of all inputs that end so
   */
  public record Finding(Run run, double mass) {}
}
