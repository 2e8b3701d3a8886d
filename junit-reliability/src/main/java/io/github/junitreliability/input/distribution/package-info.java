/**
 * Turns named distributions into integer weights over a domain. It also weighs conditions by those
 * weights, or by a table of observations.
 */
@NullMarked
package io.github.junitreliability.input.distribution;

import org.jspecify.annotations.NullMarked;
