package io.github.junitreliability.result;

/**
 * A change to the annotation that would settle an undecided test.
 *
 * @param attributes as they are pasted into {@code @ReliabilityTest}
 * @param effect a phrase in lower case that says what they do
 */
public record Suggestion(String attributes, String effect) {}
