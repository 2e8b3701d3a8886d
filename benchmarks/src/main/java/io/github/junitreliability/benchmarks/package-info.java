/**
 * Measures the library against its speed targets, and against brute force and jqwik. Times are in
 * yardsticks, so that they carry over from one machine to another.
 */
package io.github.junitreliability.benchmarks;
