/**
 * Decides on the real JVM what the interpreter could not, and checks what it did decide. A small
 * grey region is enumerated, a large one is sampled, and a usage model is tested statistically.
 */
@NullMarked
package io.github.junitreliability.analysis.realrun;

import org.jspecify.annotations.NullMarked;
