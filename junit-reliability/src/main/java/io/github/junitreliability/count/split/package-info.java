/**
 * Steps of the counter that split a problem into disjoint cases, or count it by inclusion and
 * exclusion.
 */
@NullMarked
package io.github.junitreliability.count.split;

import org.jspecify.annotations.NullMarked;
