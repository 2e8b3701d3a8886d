/** Counts by trying the values, where there are few enough. */
@NullMarked
package io.github.junitreliability.count.enumerate;

import org.jspecify.annotations.NullMarked;
