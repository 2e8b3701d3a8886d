/**
 * Compiles the condition of a scenario, as a user wrote it, to a condition on the test's variables.
 */
@NullMarked
package io.github.junitreliability.input.scenario;

import org.jspecify.annotations.NullMarked;
