/** Markov usage models, which say how likely each sequence of stimuli is. */
@NullMarked
package io.github.junitreliability.input.usagemodel;

import org.jspecify.annotations.NullMarked;
