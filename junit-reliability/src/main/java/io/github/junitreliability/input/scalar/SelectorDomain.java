package io.github.junitreliability.input.scalar;

import io.github.junitreliability.input.distribution.Axis;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.WeightFunction;
import java.util.List;
import java.util.OptionalLong;

/**
 * Which of some alternatives an input is.
 *
 * @param labels the name of each alternative, for tables of weights
 * @param conditions for each, the condition that the input is that one
 */
public record SelectorDomain(
    WeightFunction distribution, List<String> labels, List<String> conditions)
    implements ScalarDomain {
  @Override
  public Class<?> type() {
    return Class.class;
  }

  @Override
  public Object valueAt(long code) {
    return labels.get((int) code);
  }

  @Override
  public OptionalLong codeOf(String text) {
    return new Listed(String.class, List.copyOf(labels)).codeOf(text);
  }

  @Override
  public SymbolicValue symbolic(Term code) {
    return new SymbolicValue.Bits(int.class, code);
  }

  @Override
  public Axis axis() {
    return new Axis(distribution, null, this::codeOf);
  }
}
