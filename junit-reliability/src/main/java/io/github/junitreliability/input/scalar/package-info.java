/** The values of inputs that one variable stands for: numbers, times, constants and choices. */
@NullMarked
package io.github.junitreliability.input.scalar;

import org.jspecify.annotations.NullMarked;
