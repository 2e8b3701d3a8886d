/**
 * What a run on the real JVM is: the test to run, its draws and how it ended. The sub-packages make
 * the runs, on watched copies of the user's classes.
 */
@NullMarked
package io.github.junitreliability.concrete;

import org.jspecify.annotations.NullMarked;
