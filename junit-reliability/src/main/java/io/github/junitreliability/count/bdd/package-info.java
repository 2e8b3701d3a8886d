/**
 * Counts conditions on the bits of wide variables. Terms become a circuit, and the circuit a binary
 * decision diagram whose paths are counted.
 */
@NullMarked
package io.github.junitreliability.count.bdd;

import org.jspecify.annotations.NullMarked;
