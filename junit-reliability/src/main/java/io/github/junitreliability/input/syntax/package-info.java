/**
 * The small languages that users write: conditions, probabilities and distributions. It knows their
 * grammar, and nothing of the test that they describe.
 */
@NullMarked
package io.github.junitreliability.input.syntax;

import org.jspecify.annotations.NullMarked;
