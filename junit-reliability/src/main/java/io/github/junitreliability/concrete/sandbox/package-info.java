/**
 * Loads a copy of the user's classes with probes written into them. The probes tell whether a run
 * depended on more than its input and whether it left state behind, and they can stop it.
 */
@NullMarked
package io.github.junitreliability.concrete.sandbox;

import org.jspecify.annotations.NullMarked;
