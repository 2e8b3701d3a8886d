/**
 * Finds the mass of a set of conditions, and inputs that satisfy them. {@link
 * io.github.junitreliability.count.Region} is the way in; behind it is a chain of counters.
 */
@NullMarked
package io.github.junitreliability.count;

import org.jspecify.annotations.NullMarked;
