/**
 * What the models share for asking the real JVM, the host: calls of its methods, conversion of
 * values both ways, and handles to its objects.
 */
@NullMarked
package io.github.junitreliability.vm.model.host;

import org.jspecify.annotations.NullMarked;
