/** Scalar inputs and constants of the real JVM, as values of the interpreter. */
@NullMarked
package io.github.junitreliability.explore.values;

import org.jspecify.annotations.NullMarked;
