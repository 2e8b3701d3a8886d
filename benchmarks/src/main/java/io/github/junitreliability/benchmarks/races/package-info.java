/** Concurrency bugs, written on purpose, each with its mended form. */
package io.github.junitreliability.benchmarks.races;
