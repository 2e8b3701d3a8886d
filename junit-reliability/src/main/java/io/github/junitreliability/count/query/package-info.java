/**
 * Finds solutions rather than their weight: the simplest one, a random one, or all values that some
 * inputs take.
 */
@NullMarked
package io.github.junitreliability.count.query;

import org.jspecify.annotations.NullMarked;
