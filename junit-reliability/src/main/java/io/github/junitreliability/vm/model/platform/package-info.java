/**
 * Models of what lies around the program: the system, locales, the clock, randomness, logging and
 * assertion libraries.
 */
@NullMarked
package io.github.junitreliability.vm.model.platform;

import org.jspecify.annotations.NullMarked;
