/**
 * Steps of the counter that turn one problem into one easier problem, such as bounds propagation
 * and solving an equation for a variable.
 */
@NullMarked
package io.github.junitreliability.count.simplify;

import org.jspecify.annotations.NullMarked;
