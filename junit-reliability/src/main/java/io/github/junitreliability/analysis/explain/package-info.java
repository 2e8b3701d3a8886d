/**
 * Builds a profile's result from its tally: the failures with their examples, the reasons for grey
 * with their remedies, and the costs.
 */
@NullMarked
package io.github.junitreliability.analysis.explain;

import org.jspecify.annotations.NullMarked;
