package io.github.junitreliability.result;

import io.github.junitreliability.fraction.BigFraction;

/** A region of inputs, described in the user's names, with its mass. */
public record Condition(String text, BigFraction mass) {}
