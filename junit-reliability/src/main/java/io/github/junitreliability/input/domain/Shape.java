package io.github.junitreliability.input.domain;

import io.github.junitreliability.input.file.TextFile;
import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How an explorer builds a parameter's symbolic value from terms. */
public sealed interface Shape {

  /** A primitive or its box. A boolean is 0 or 1, and a float or double is its raw bits. */
  record Scalar(Class<?> type, Term value) implements Shape {}

  /** One of some enum constants or strings, by an index from 0. */
  record OneOf(Var index, List<Object> values) implements Shape {}

  /**
   * An array, a mutable {@code ArrayList} or a string: the first {@code length} of the elements.
   *
   * @param type an array type, {@code String}, or {@code List} or a supertype of it
   */
  record Sequence(Class<?> type, Term length, List<Shape> elements) implements Shape {}

  /** A record. If its canonical constructor throws, the input is rejected. */
  record Composite(Class<?> type, List<Shape> components) implements Shape {}

  /** A linked structure. */
  record Structure(StructureDomain domain) implements Shape {}

  /**
   * An {@code Iterable} over the stimuli of one use (a walk from start to end) of a usage chain, as
   * enum constants or strings.
   *
   * @param recorded the file of test results to analyse instead, if there is one
   */
  record Stimuli(UsageChain chain, Class<?> stimulusType, @Nullable TextFile recorded)
      implements Shape {}

  /** A parameter that is left to another extension. */
  record Foreign() implements Shape {}
}
