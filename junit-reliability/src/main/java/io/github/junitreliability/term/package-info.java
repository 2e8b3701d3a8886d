/**
 * Symbolic values and conditions: immutable, and simplified as they are built. Every value is a
 * mathematical integer with a known range; a float is the integer of its IEEE bits.
 */
@NullMarked
package io.github.junitreliability.term;

import org.jspecify.annotations.NullMarked;
