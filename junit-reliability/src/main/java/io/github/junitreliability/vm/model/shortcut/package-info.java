/**
 * The concrete cases of the models that hot code calls most. Each must do just what its model does
 * on such values, and call the same code.
 */
@NullMarked
package io.github.junitreliability.vm.model.shortcut;

import org.jspecify.annotations.NullMarked;
