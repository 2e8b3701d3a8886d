/**
 * Runs bytecode on terms. Where a decision depends on the inputs it asks an oracle, and where the
 * code does something that is not modelled it stops and says so.
 */
@NullMarked
package io.github.junitreliability.vm;

import org.jspecify.annotations.NullMarked;
