/**
 * Runs all paths of a test together. Where they meet, values that differ become conditional terms,
 * and only the outcomes are counted.
 */
@NullMarked
package io.github.junitreliability.explore.joint;

import org.jspecify.annotations.NullMarked;
