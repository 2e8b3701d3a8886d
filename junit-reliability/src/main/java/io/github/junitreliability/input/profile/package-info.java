/**
 * Usage profiles: how likely each input is. It resolves a profile against a test's inputs, and
 * gives the mass of a set of inputs under it.
 */
@NullMarked
package io.github.junitreliability.input.profile;

import org.jspecify.annotations.NullMarked;
