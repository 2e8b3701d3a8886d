package io.github.junitreliability.concrete;

import io.github.junitreliability.term.Law;

/** A draw that a run made. */
public record Draw(String name, Law law, long value) {}
