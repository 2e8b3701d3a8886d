package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.term.Valuation;
import org.jspecify.annotations.Nullable;

/**
 * One input that was seen to fail again on fresh state, or proven never to end.
 *
 * @param point the values of its parameters and draws; null if it has linked structures
 * @param mass that of the input with its draws
 * @param run its run, if that ended
 */
public record FailingInput(
    FailureTally.Key key,
    Input input,
    @Nullable Valuation point,
    PathMass mass,
    @Nullable Run run) {}
