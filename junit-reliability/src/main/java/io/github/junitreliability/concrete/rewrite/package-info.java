/**
 * Rewrites class files so that they call probes: at loops, at static fields, and before calls that
 * reach the clock, other threads or the world outside.
 */
@NullMarked
package io.github.junitreliability.concrete.rewrite;

import org.jspecify.annotations.NullMarked;
