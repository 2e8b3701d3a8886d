/** Exact fractions that stay quick at thousands of digits. */
@NullMarked
package io.github.junitreliability.fraction;

import org.jspecify.annotations.NullMarked;
