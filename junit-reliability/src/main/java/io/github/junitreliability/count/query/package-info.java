/**
 * Questions other than the count: the simplest solution, a random solution, and the distribution of
 * a term.
 */
@NullMarked
package io.github.junitreliability.count.query;

import org.jspecify.annotations.NullMarked;
