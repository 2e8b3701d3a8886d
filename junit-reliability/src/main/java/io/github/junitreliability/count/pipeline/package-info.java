/**
 * Puts the counting methods in order. {@link
 * io.github.junitreliability.count.pipeline.CountingStep} is the table of steps, from which weights
 * and the distributions of terms are both computed.
 */
@NullMarked
package io.github.junitreliability.count.pipeline;

import org.jspecify.annotations.NullMarked;
