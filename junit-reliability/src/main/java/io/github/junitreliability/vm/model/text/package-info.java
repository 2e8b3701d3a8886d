/**
 * Models of strings and their builders. A string is built only when it is read, so that a message
 * costs no paths.
 */
@NullMarked
package io.github.junitreliability.vm.model.text;

import org.jspecify.annotations.NullMarked;
