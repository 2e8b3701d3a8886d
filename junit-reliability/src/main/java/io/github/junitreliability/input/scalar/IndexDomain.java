package io.github.junitreliability.input.scalar;

import io.github.junitreliability.input.distribution.Axis;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.WeightFunction;
import java.util.OptionalLong;

/** A number from which an input's value is computed, and which means nothing to a user. */
public record IndexDomain(String input, WeightFunction distribution) implements ScalarDomain {
  @Override
  public Class<?> type() {
    return long.class;
  }

  @Override
  public Object valueAt(long code) {
    return code;
  }

  @Override
  public OptionalLong codeOf(String text) {
    return OptionalLong.empty();
  }

  @Override
  public SymbolicValue symbolic(Term code) {
    return new SymbolicValue.Bits(long.class, code);
  }

  @Override
  public Axis axis() {
    return new Axis(distribution, null, this::codeOf);
  }
}
