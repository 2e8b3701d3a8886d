/**
 * Discretises the distributions that users write to integer weights over a domain. It also gives
 * the mass of conditions under those weights, or under a table of observations.
 */
@NullMarked
package io.github.junitreliability.input.distribution;

import org.jspecify.annotations.NullMarked;
