/**
 * Finds the paths of a test with an installed Symbolic PathFinder (SPF), or reads them from a file.
 * Such a path is only a claim: it is counted if it overlaps no other and agrees with the real JVM.
 */
@NullMarked
package io.github.junitreliability.spf;

import org.jspecify.annotations.NullMarked;
