/**
 * A test's input space, and one concrete input with its replay string. The sub-packages read the
 * domains, profiles and usage models that the space is built from.
 */
@NullMarked
package io.github.junitreliability.input;

import org.jspecify.annotations.NullMarked;
