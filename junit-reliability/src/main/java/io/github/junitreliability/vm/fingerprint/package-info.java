/**
 * Reduces a machine's state to a digest and a list of terms. The explorer compares those to merge
 * paths and to detect cycles.
 */
@NullMarked
package io.github.junitreliability.vm.fingerprint;

import org.jspecify.annotations.NullMarked;
