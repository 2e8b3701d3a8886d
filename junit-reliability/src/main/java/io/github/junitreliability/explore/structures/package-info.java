/**
 * Linked structures, by lazy initialisation. A reference is chosen when it is first read, with the
 * share of all structures that each choice leaves, so what is never read is counted, not explored.
 */
@NullMarked
package io.github.junitreliability.explore.structures;

import org.jspecify.annotations.NullMarked;
