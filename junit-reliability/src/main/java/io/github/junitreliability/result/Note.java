package io.github.junitreliability.result;

/**
 * A sentence for the reader, such as the error of a distribution's approximation.
 *
 * @param warning whether it casts doubt on the result, and so is shown even for a pass
 */
public record Note(boolean warning, String text) {}
