package io.github.junitreliability.result;

import io.github.junitreliability.fraction.BigFraction;

/**
 * A seeded sample of grey mass, run on the real JVM. A result that has one has a statistical
 * verdict.
 *
 * @param mass the grey mass that was sampled
 * @param unfinished the runs that ended neither in success nor in failure
 * @param rejected the runs that a failed assumption removed
 * @param reliability the interval for the reliability of the whole test, exact part included
 */
public record Sample(
    BigFraction mass,
    long runs,
    long failures,
    long unfinished,
    long rejected,
    long seed,
    Interval reliability) {}
