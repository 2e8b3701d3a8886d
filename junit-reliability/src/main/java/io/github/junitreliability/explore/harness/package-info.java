/**
 * The generated caller of the test. It builds the fixture and the arguments inside the interpreter,
 * answers the test's calls of {@code Usage}, and names how a run ends.
 */
@NullMarked
package io.github.junitreliability.explore.harness;

import org.jspecify.annotations.NullMarked;
