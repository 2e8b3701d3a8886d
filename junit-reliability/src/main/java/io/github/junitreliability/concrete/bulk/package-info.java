/** Calls a test in a tight loop that the JIT compiles as a whole, for millions of runs. */
@NullMarked
package io.github.junitreliability.concrete.bulk;

import org.jspecify.annotations.NullMarked;
