package io.github.junitreliability.result;

import org.apache.commons.math3.fraction.BigFraction;

/** A region of inputs, described in the user's names, with its mass. */
public record Condition(String text, BigFraction mass) {}
