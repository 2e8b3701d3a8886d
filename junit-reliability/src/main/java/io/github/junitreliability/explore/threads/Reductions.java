package io.github.junitreliability.explore.threads;

import io.github.junitreliability.vm.Pools;

/**
 * The reductions that hold only as long as the program does not do certain things. A search that
 * finds it doing them starts again without.
 *
 * @param symmetry no thread's name or number is read, no thread but the test's own draws, and no
 *     run goes round a cycle
 * @param pools unless they are real, each run succeeds without leaving what the model has
 */
record Reductions(boolean symmetry, Pools.Model pools) {}
