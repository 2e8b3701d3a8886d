/**
 * Links {@code invokedynamic} by its bootstrap method. Each call site becomes a small generated
 * method, which the interpreter runs like any other.
 */
@NullMarked
package io.github.junitreliability.vm.link;

import org.jspecify.annotations.NullMarked;
