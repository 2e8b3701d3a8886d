/** Sets of inputs that real runs are drawn from, and the single inputs that are drawn. */
@NullMarked
package io.github.junitreliability.analysis.population;

import org.jspecify.annotations.NullMarked;
