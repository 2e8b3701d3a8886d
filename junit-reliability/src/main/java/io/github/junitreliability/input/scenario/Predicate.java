package io.github.junitreliability.input.scenario;

import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.term.Var;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;

/**
 * A value that a scenario needs and that is no term over the parameters' variables: a method's
 * result, or a field of a linked structure. An explorer evaluates it before the test body, and adds
 * {@code result == value} to the path condition.
 */
public sealed interface Predicate {
  /**
   * The variable for the value's code. Every code has weight 1 over denominator 1, so fixing it
   * does not change a path's mass.
   */
  Var result();

  /** What the codes stand for. */
  ScalarDomain domain();

  /**
   * A call of plain Java, such as {@code acyclic(list)}, which returns a boolean or a whole number.
   *
   * @param parameters the positions of the test's parameters that it is given, a receiver first
   */
  record Call(Var result, Method method, List<Integer> parameters) implements Predicate {
    @Override
    public ScalarDomain domain() {
      return new ScalarDomain.Integral(method.getReturnType(), result.distribution());
    }

    /** Whether the receiver is the test instance, which {@link #parameters} does not list. */
    public boolean onTestInstance() {
      return !Modifier.isStatic(method.getModifiers())
          && parameters.size() == method.getParameterCount();
    }
  }

  /**
   * A read of a field path in a linked structure, such as {@code list.next.key}. Where the path
   * does not exist, the result is the lowest code.
   *
   * @param steps from the parameter, each like {@code .next} or {@code [0]}
   */
  record Look(Var result, ScalarDomain domain, int parameter, List<String> steps, Question question)
      implements Predicate {}

  /** What is read at the end of the path. */
  enum Question {
    EXISTS,
    IS_NULL,
    VALUE,
    LENGTH
  }
}
