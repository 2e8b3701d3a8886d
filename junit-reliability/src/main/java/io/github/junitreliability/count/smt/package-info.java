/**
 * Proves that conditions cannot hold, by linear arithmetic: a SAT solver picks the cases, and the
 * simplex method rules each out.
 */
@NullMarked
package io.github.junitreliability.count.smt;

import org.jspecify.annotations.NullMarked;
