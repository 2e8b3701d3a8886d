/** The switches of the mechanisms that only save work. */
@NullMarked
package io.github.junitreliability.mechanism;

import org.jspecify.annotations.NullMarked;
