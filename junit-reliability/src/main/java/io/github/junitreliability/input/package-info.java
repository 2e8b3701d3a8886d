/**
 * Turns a test's annotations into its input space: domains, profiles and usage models. It also
 * converts between symbolic variables, concrete inputs and the text that users read.
 */
@NullMarked
package io.github.junitreliability.input;

import org.jspecify.annotations.NullMarked;
