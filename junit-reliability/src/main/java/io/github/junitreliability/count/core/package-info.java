/**
 * What every counting method shares: the problem and its weight, the interface of a layer, and the
 * context that a layer is handed, with its budget and caches.
 */
@NullMarked
package io.github.junitreliability.count.core;

import org.jspecify.annotations.NullMarked;
