package io.github.junitreliability.input.profile;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.Cond;

/**
 * A part of the domain, and how likely it is.
 *
 * @param text the condition as it was written, or {@code else}
 */
public record Scenario(String text, Cond condition, BigFraction probability) {}
