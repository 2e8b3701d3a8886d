/**
 * Arithmetic on weight functions: pointwise sums and products, indicator functions of sets of
 * intervals, and exact convolution.
 */
@NullMarked
package io.github.junitreliability.count.weights;

import org.jspecify.annotations.NullMarked;
