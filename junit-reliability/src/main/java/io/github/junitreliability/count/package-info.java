/**
 * Weighted model counting: the probability of a path condition, and inputs that satisfy it. {@link
 * io.github.junitreliability.count.Region} is the way in; it splits incrementally at each branch,
 * and asks its {@link io.github.junitreliability.count.ModelCounter} for what it cannot tell
 * itself.
 */
@NullMarked
package io.github.junitreliability.count;

import org.jspecify.annotations.NullMarked;
