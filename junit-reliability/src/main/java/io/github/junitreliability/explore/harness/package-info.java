/**
 * The generated caller of the test, which builds its fixture and its arguments inside the
 * interpreter.
 */
@NullMarked
package io.github.junitreliability.explore.harness;

import org.jspecify.annotations.NullMarked;
