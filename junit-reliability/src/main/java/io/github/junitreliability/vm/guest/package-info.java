/**
 * Models in plain Java, which the interpreter runs as part of the program. They replace work of the
 * JVM and the JDK that is easier to write so than as an intrinsic.
 */
@NullMarked
package io.github.junitreliability.vm.guest;

import org.jspecify.annotations.NullMarked;
