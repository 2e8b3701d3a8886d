/**
 * Stands in for native methods, and for the few others where one term beats many paths. All other
 * code of the JDK and of libraries runs as it is.
 */
@NullMarked
package io.github.junitreliability.vm.model;

import org.jspecify.annotations.NullMarked;
