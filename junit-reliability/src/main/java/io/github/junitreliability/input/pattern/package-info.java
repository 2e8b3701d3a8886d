/** Strings that match a regular expression, as inputs. */
@NullMarked
package io.github.junitreliability.input.pattern;

import org.jspecify.annotations.NullMarked;
