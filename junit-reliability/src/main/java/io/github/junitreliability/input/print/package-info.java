/** Prints conditions on the inputs as Java-like text, in the user's names. */
@NullMarked
package io.github.junitreliability.input.print;

import org.jspecify.annotations.NullMarked;
