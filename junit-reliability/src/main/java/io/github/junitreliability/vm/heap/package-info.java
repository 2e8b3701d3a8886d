/**
 * The interpreter's memory. Objects are changed in place until a fork freezes them; after that each
 * path keeps its own copies of those it writes to, and the real collector frees the rest.
 */
@NullMarked
package io.github.junitreliability.vm.heap;

import org.jspecify.annotations.NullMarked;
