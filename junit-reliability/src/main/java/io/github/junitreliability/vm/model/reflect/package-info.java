/**
 * Models of reflection and proxies. The real JVM describes classes and members, and the interpreter
 * runs them.
 */
@NullMarked
package io.github.junitreliability.vm.model.reflect;

import org.jspecify.annotations.NullMarked;
