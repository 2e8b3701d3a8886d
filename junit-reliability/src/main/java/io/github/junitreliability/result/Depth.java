package io.github.junitreliability.result;

/** The masses from the paths of at most {@code depth} decisions; deeper ones count as grey. */
public record Depth(int depth, Masses masses) {}
