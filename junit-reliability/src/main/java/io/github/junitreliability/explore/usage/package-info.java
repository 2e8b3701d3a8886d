/** Sequences of use: draws, the services that a use calls, and the likeliest failing sequence. */
@NullMarked
package io.github.junitreliability.explore.usage;

import org.jspecify.annotations.NullMarked;
