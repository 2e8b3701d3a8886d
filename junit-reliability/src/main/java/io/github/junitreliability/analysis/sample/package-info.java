/**
 * Estimates what is not known exactly from seeded real runs, and tests usage models statistically.
 */
@NullMarked
package io.github.junitreliability.analysis.sample;

import org.jspecify.annotations.NullMarked;
