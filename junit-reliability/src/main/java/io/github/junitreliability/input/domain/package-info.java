/**
 * The domain of each type of parameter. It reads domains from annotations and classes, and turns
 * their values into real objects and into text.
 */
@NullMarked
package io.github.junitreliability.input.domain;

import org.jspecify.annotations.NullMarked;
