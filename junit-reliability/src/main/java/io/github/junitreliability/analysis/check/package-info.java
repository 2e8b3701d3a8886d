/**
 * Checks on the real JVM what the interpreter decided, and the inputs that a test says must
 * succeed.
 */
@NullMarked
package io.github.junitreliability.analysis.check;

import org.jspecify.annotations.NullMarked;
