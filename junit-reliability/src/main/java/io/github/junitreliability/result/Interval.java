package io.github.junitreliability.result;

/** A confidence interval, which covers the true value with probability {@code level}. */
public record Interval(double lower, double upper, double level) {}
