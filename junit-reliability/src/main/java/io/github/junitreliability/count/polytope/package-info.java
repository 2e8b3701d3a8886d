/**
 * Counts the integer points of a polytope, in time that depends on the digits of its bounds and not
 * on their size. {@link io.github.junitreliability.count.polytope.LatticeCounter} is the way in.
 */
@NullMarked
package io.github.junitreliability.count.polytope;

import org.jspecify.annotations.NullMarked;
