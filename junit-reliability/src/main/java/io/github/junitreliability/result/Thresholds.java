package io.github.junitreliability.result;

import org.apache.commons.math3.fraction.BigFraction;

/** The thresholds that the test requires, exactly as the user wrote them. */
public record Thresholds(BigFraction minReliability, BigFraction minConfidence) {}
