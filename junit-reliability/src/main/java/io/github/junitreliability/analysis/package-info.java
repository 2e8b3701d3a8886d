/**
 * Turns the paths of one test into a result for each of its profiles. It tallies their masses, has
 * failures confirmed and grey paths run on the real JVM, and gives the verdict.
 */
@NullMarked
package io.github.junitreliability.analysis;

import org.jspecify.annotations.NullMarked;
