/**
 * Steps of the counter that sum variables out: convolution for sums, and variable elimination along
 * trees and sequences.
 */
@NullMarked
package io.github.junitreliability.count.eliminate;

import org.jspecify.annotations.NullMarked;
