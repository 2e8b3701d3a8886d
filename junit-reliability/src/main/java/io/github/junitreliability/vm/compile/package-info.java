/**
 * Compiles hot concrete code to classes of the real JVM. That code counts instructions as the
 * interpreter does and hands back to it at anything unusual, so nothing but the time shows whether
 * it ran.
 */
@NullMarked
package io.github.junitreliability.vm.compile;

import org.jspecify.annotations.NullMarked;
