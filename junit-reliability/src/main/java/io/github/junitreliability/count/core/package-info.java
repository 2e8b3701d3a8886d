/**
 * What every counting method shares: the problem, its weight, the budget of steps and the caches.
 */
@NullMarked
package io.github.junitreliability.count.core;

import org.jspecify.annotations.NullMarked;
