/** Shows that conditions cannot hold together, by several methods in turn. */
@NullMarked
package io.github.junitreliability.count.proof;

import org.jspecify.annotations.NullMarked;
