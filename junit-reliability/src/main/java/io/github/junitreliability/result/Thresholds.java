package io.github.junitreliability.result;

import org.apache.commons.math3.fraction.BigFraction;

/** What the test requires, as the decimals that were typed. */
public record Thresholds(BigFraction minReliability, BigFraction minConfidence) {}
