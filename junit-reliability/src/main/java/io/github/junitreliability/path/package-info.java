/**
 * Labelled paths: sets of inputs that share one outcome. An explorer finds them, and knows nothing
 * of profiles or verdicts.
 */
@NullMarked
package io.github.junitreliability.path;

import org.jspecify.annotations.NullMarked;
