/**
 * Weighs any conditions by halving boxes of inputs until interval arithmetic decides them, or they
 * are small enough to evaluate. It is the counter of last resort, and its bounds hold at any stop.
 */
@NullMarked
package io.github.junitreliability.count.interval;

import org.jspecify.annotations.NullMarked;
