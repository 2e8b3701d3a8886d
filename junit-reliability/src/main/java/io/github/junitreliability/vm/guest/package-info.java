/**
 * Plain Java that runs only inside the interpreter, as part of the program. It stands in for what
 * the JVM itself does, where that is easier to say in Java than as an intrinsic.
 */
@NullMarked
package io.github.junitreliability.vm.guest;

import org.jspecify.annotations.NullMarked;
