/**
 * Counts by trying the values: all valuations where there are few enough, or a pruned search for
 * the solutions of one equation.
 */
@NullMarked
package io.github.junitreliability.count.enumerate;

import org.jspecify.annotations.NullMarked;
