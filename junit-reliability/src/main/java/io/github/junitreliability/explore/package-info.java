/**
 * The built-in explorer. It runs the test in the interpreter, forks where the inputs decide, and
 * follows the most probable paths first.
 */
@NullMarked
package io.github.junitreliability.explore;

import org.jspecify.annotations.NullMarked;
