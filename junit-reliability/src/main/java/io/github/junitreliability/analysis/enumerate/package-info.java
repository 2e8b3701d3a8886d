/**
 * Runs every input of a set on the real JVM. Boxes of inputs are swept in a compiled loop on all
 * cores; small irregular sets, and linked structures, are listed one by one.
 */
@NullMarked
package io.github.junitreliability.analysis.enumerate;

import org.jspecify.annotations.NullMarked;
