/**
 * Runs instructions: the interpreter's loop, one handler for each family of instructions, and the
 * compiler of hot loops.
 */
@NullMarked
package io.github.junitreliability.vm.exec;

import org.jspecify.annotations.NullMarked;
