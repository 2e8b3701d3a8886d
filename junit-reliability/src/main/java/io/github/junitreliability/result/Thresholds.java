package io.github.junitreliability.result;

import io.github.junitreliability.fraction.BigFraction;

/** The thresholds that the test requires, exactly as the user wrote them. */
public record Thresholds(BigFraction minReliability, BigFraction minConfidence) {}
