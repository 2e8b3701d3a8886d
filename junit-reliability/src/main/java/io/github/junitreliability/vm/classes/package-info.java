/**
 * Classes as the interpreter sees them: read from the class files that the real JVM would load, and
 * decoded once into register code. They last for the life of the JVM.
 */
@NullMarked
package io.github.junitreliability.vm.classes;

import org.jspecify.annotations.NullMarked;
