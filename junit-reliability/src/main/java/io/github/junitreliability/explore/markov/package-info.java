/**
 * Loops over draws. Values that earlier draws leave behind become one distribution, and states that
 * come again become a Markov chain, which is solved exactly.
 */
@NullMarked
package io.github.junitreliability.explore.markov;

import org.jspecify.annotations.NullMarked;
