/**
 * What the interpreter puts in the place of data that it does not hold: unknown values, handles to
 * objects of the real JVM, backtraces and unbuilt hash tables.
 */
@NullMarked
package io.github.junitreliability.vm.value;

import org.jspecify.annotations.NullMarked;
