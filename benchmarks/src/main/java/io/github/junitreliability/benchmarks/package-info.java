/**
 * Measures the library against its speed targets, and against brute force and jqwik. Times that
 * stand alone are in yardsticks, so that they carry over from one machine to another; those beside
 * a rival are not.
 */
package io.github.junitreliability.benchmarks;
