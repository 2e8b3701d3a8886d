/**
 * Everything that the report of one test under one profile shows, as immutable records of strings,
 * numbers and fractions. The analysis fills them and the reports read them, so neither knows the
 * other.
 */
@NullMarked
package io.github.junitreliability.result;

import org.jspecify.annotations.NullMarked;
