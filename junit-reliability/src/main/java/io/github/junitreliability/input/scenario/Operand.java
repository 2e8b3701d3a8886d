package io.github.junitreliability.input.scenario;

import io.github.junitreliability.input.domain.Layout;
import io.github.junitreliability.input.domain.Shape;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.term.Cond;

/** A compiled sub-expression, before its context converts it to a number or a condition. */
sealed interface Operand {

  /** A number. */
  record Numeric(RationalExpression amount) implements Operand {}

  /** A condition. */
  record Logical(Cond condition) implements Operand {}

  /**
   * An input or a part of one.
   *
   * @param present the condition that it exists, which an element past the length does not
   */
  record Part(String name, Layout layout, Cond present) implements Operand {
    Part requireDomain() {
      if (layout instanceof Layout.Opaque && !(layout.shape() instanceof Shape.Structure)) {
        throw new ConfigurationException(name + " has no domain. Give it a @Domain.");
      }
      return this;
    }
  }

  /** A quoted text, or a name that is no input and may be an enum constant or {@code null}. */
  record Word(String text, boolean quoted) implements Operand {}
}
