/**
 * Tests on the themes of public property tests and katas, at the sizes that people use. Some of
 * their claims are false, so that a failure must be counted. A batch is never changed once it has
 * been run.
 */
package io.github.junitreliability.benchmarks.batches;
