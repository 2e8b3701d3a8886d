/** Graph algorithms that Markov chains and schedules share. */
@NullMarked
package io.github.junitreliability.explore.graph;

import org.jspecify.annotations.NullMarked;
