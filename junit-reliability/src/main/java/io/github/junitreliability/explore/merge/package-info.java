/**
 * Merges paths that have come to the same state. Their conditions become one union, values carried
 * over from dead draws become one distribution, and cycles become equations.
 */
@NullMarked
package io.github.junitreliability.explore.merge;

import org.jspecify.annotations.NullMarked;
