/**
 * How any part of the interpreter gives up on a path, which then counts as grey: neither success
 * nor failure.
 */
@NullMarked
package io.github.junitreliability.vm.grey;

import org.jspecify.annotations.NullMarked;
