package io.github.junitreliability.result;

import org.jspecify.annotations.Nullable;

/**
 * The work that an analysis did.
 *
 * @param realRuns the runs on the real JVM that enumerated or sampled mass
 * @param probes the runs that looked for a failure, shrank one or validated a path
 * @param sideEffects whether the runs touch files, the network or other processes, or may
 * @param slowestLine the user's line at which the explorer spent most time, if it was slow
 */
public record Effort(
    long paths,
    long forks,
    long merges,
    long realRuns,
    long probes,
    boolean sideEffects,
    @Nullable SourceLine slowestLine) {}
