package io.github.junitreliability.input.syntax;

import java.math.BigDecimal;
import java.util.List;

/** The syntax tree of a scenario's condition. */
public sealed interface Expression {

  /**
   * The error message for a chained comparison that Java would read as comparing two conditions.
   */
  String AMBIGUOUS_CHAIN =
      "this may be a chain or a comparison of conditions. Join its parts with &&, or add brackets.";

  /** A number. Division truncates only between those that are written as whole numbers. */
  record Numeral(BigDecimal value, boolean whole) implements Expression {}

  /** A quoted string or character, or a date or time. */
  record Text(String value) implements Expression {}

  /** An input, an enum constant, {@code true} or {@code false}. */
  record Name(String name) implements Expression {}

  /** {@code target.name}. */
  record Member(Expression target, String name) implements Expression {}

  /** {@code target[index]}. */
  record Index(Expression target, Expression index) implements Expression {}

  /** {@code name(arguments)}. In {@code a.name(b)}, the target is the first argument. */
  record Call(String name, List<Expression> arguments) implements Expression {}

  /** One of {@code + - * / % & | ^}. */
  record Operation(char operator, Expression left, Expression right) implements Expression {}

  /**
   * One of {@code == != < <= > >= instanceof}.
   *
   * @param chained whether it shares an operand with the comparison before or after it
   */
  record Comparison(String operator, Expression left, Expression right, boolean chained)
      implements Expression {}

  /** {@code !operand}. */
  record Not(Expression operand) implements Expression {}

  /** Parts joined by {@code &&}. */
  record And(List<Expression> parts) implements Expression {}

  /** Parts joined by {@code ||}. */
  record Or(List<Expression> parts) implements Expression {}
}
