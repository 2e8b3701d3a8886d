/**
 * Runs single inputs on the real JVM. It loads a watched copy of the user's classes, so that a run
 * starts from fresh static state, cannot end or hang the build, and tells when its outcome is not a
 * function of its input.
 */
@NullMarked
package io.github.junitreliability.concrete;

import org.jspecify.annotations.NullMarked;
