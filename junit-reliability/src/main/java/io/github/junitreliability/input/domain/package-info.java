/**
 * The values of each type of parameter. It reads them from annotations and classes, and builds real
 * objects from them.
 */
@NullMarked
package io.github.junitreliability.input.domain;

import org.jspecify.annotations.NullMarked;
