/**
 * Counts conditions that only compare variables with each other, as sorts and search trees make
 * them. The cost depends on the partial order, not on the size of the domain.
 */
@NullMarked
package io.github.junitreliability.count.order;

import org.jspecify.annotations.NullMarked;
