package io.github.junitreliability.input;

/** A parameter of the test, under the name that profiles and reports use. */
public record Parameter(String name, Shape shape) {}
