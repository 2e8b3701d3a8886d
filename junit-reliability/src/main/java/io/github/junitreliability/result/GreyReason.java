package io.github.junitreliability.result;

import io.github.junitreliability.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Why some mass is grey.
 *
 * @param reason a phrase in lower case, such as {@code reads the clock}
 * @param remedy a sentence that says what to change
 */
public record GreyReason(String reason, @Nullable SourceLine at, BigFraction mass, String remedy) {}
