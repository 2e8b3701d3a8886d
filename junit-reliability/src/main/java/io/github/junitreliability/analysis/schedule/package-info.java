/**
 * Gives the deciders their turns: exploring, probing, enumerating and sampling. It can also write
 * down where the time went.
 */
@NullMarked
package io.github.junitreliability.analysis.schedule;

import org.jspecify.annotations.NullMarked;
