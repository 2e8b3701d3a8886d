package io.github.junitreliability.input.syntax;

/** A distribution that is written for an input, as in {@code wind ~ normal(0, 5)}. */
public record DistributionEntry(String text, String place) {}
