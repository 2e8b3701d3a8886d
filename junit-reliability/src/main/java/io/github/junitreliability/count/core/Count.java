package io.github.junitreliability.count.core;

import io.github.junitreliability.term.Var;
import java.util.Map;

/** The weight of a condition's solutions, and one of them unless there is none. */
public record Count(Weight weight, Map<Var, Long> example) {}
