/**
 * Runs inputs on the real JVM: directly on all cores, or through Jupiter where other extensions
 * take part. Every run starts from fresh state, and none can end or hang the build.
 */
@NullMarked
package io.github.junitreliability.concrete.runner;

import org.jspecify.annotations.NullMarked;
