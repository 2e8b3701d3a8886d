package io.github.junitreliability.result;

/**
 * What seeded real runs say of the grey mass. It stands beside the exact figures, and moves the
 * verdict only if it is the result's sample too.
 *
 * @param failure the point estimate of the whole test's failure mass, exact part included
 */
public record Estimate(Sample sample, double failure) {}
