package io.github.junitreliability.input;

import io.github.junitreliability.input.domain.Shape;

/** A parameter of the test, under the name that profiles and reports use. */
public record Parameter(String name, Shape shape) {}
