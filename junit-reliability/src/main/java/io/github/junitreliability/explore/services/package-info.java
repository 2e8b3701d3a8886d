/**
 * The services that a usage program calls: which they are, and under what condition on its
 * arguments each one fails.
 */
@NullMarked
package io.github.junitreliability.explore.services;

import org.jspecify.annotations.NullMarked;
