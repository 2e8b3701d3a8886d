/**
 * Threads. For inputs that decide every state alike, all schedules form one finite graph of states;
 * the four measures are read off those graphs.
 */
@NullMarked
package io.github.junitreliability.explore.threads;

import org.jspecify.annotations.NullMarked;
