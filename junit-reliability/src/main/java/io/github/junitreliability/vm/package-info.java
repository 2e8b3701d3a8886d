/**
 * The state of one symbolic execution: a machine with its threads and frames, and the interfaces
 * through which it reaches the interpreter, the models and the explorer. Values are concrete or
 * terms; where a branch depends on the inputs, the machine asks its path context, which may fork
 * it.
 */
@NullMarked
package io.github.junitreliability.vm;

import org.jspecify.annotations.NullMarked;
