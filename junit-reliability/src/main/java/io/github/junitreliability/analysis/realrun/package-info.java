/**
 * The real JVM as the deciders share it: one set of warm copies for runs in bulk, and fresh ones to
 * confirm a failure.
 */
@NullMarked
package io.github.junitreliability.analysis.realrun;

import org.jspecify.annotations.NullMarked;
