package io.github.junitreliability.explore.state;

/**
 * A state of the Markov chain that a loop over draws makes.
 *
 * @param index its number in the chain
 * @param draws the draws that had been made when it was first reached
 */
public record ChainPosition(int index, int draws) {}
