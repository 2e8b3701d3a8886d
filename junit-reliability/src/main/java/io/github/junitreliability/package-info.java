/**
 * Everything that a test imports: the annotations, {@code Usage} and the result types. Start at
 * {@link io.github.junitreliability.ReliabilityTest}; all other packages are internal.
 */
@NullMarked
package io.github.junitreliability;

import org.jspecify.annotations.NullMarked;
