package io.github.junitreliability.concrete;

import io.github.junitreliability.term.WeightFunction;

/** A draw that a run made. */
public record Draw(String name, WeightFunction law, long value) {}
