/**
 * Adds up the masses of paths for each profile: by outcome, depth, scenario, failure and reason for
 * grey.
 */
@NullMarked
package io.github.junitreliability.analysis.tally;

import org.jspecify.annotations.NullMarked;
