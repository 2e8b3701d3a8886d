/** What the interpreter knows of threads: where another thread may run next, and the monitors. */
@NullMarked
package io.github.junitreliability.vm.threads;

import org.jspecify.annotations.NullMarked;
