/**
 * Looks for single inputs that fail, by running edge values and seeded draws on the real JVM. What
 * it finds is shrunk, confirmed, and entered as exact mass.
 */
@NullMarked
package io.github.junitreliability.analysis.probe;

import org.jspecify.annotations.NullMarked;
