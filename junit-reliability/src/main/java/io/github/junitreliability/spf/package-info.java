/**
 * Finds the paths of a test with an installed Symbolic PathFinder, or reads them from a file. Such
 * paths are claims: only those that are disjoint and agree with the real JVM are counted.
 */
@NullMarked
package io.github.junitreliability.spf;

import org.jspecify.annotations.NullMarked;
