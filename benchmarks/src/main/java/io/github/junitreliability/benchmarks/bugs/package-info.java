/**
 * Code that is wrong on purpose. A class whose name ends in {@code Bugs} has the code and its
 * reliability tests, and the one that ends in {@code Properties} lets jqwik call the same tests on
 * the same domains.
 */
package io.github.junitreliability.benchmarks.bugs;
