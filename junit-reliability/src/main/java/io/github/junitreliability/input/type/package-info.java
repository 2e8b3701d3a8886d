/** The tree that describes an input: its variables, its replay text, and how its value is built. */
@NullMarked
package io.github.junitreliability.input.type;

import org.jspecify.annotations.NullMarked;
