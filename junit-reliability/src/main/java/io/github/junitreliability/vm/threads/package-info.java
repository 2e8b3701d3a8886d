/**
 * The semantics of threads: which methods are atomic, who is blocked, and monitors. Which thread
 * runs next is the explorer's choice.
 */
@NullMarked
package io.github.junitreliability.vm.threads;

import org.jspecify.annotations.NullMarked;
