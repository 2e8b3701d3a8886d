/**
 * Domains that are hard for symbolic execution and small enough to run in full. Each class has a
 * reliability test called {@code test}, and a method {@code loop} that puts the same question to
 * every input on one thread. The loops count answers and throw nothing, as a hand-written one
 * would.
 */
package io.github.junitreliability.benchmarks.domains;
