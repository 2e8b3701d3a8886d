package io.github.junitreliability.analysis.realrun;

import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.term.Valuation;

/**
 * An input that a probe or a sample has run.
 *
 * @param point the values of its parameters, and of those of its draws that are known
 */
public record Observation(Valuation point, Ending ending) {}
