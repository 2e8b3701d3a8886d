package io.github.junitreliability.input.scenario;

import io.github.junitreliability.input.domain.ScalarDomain;
import io.github.junitreliability.term.Var;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;

/**
 * What a scenario asks that the parameters' variables do not say. An explorer finds it out before
 * the test body, and adds {@code result == the answer} to the path's conditions.
 */
public sealed interface Predicate {
  /**
   * The answer's code. Each has weight 1 over denominator 1, so fixing it leaves a path's mass as
   * it was.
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
      return new ScalarDomain.Integral(method.getReturnType(), result.law());
    }

    /** Whether the receiver is the test instance, which {@link #parameters} does not list. */
    public boolean onTestInstance() {
      return !Modifier.isStatic(method.getModifiers())
          && parameters.size() == method.getParameterCount();
    }
  }

  /**
   * A look at a place in a structure, such as {@code list.next.key}. Where there is no such place,
   * the answer is the lowest code.
   *
   * @param steps from the parameter, each like {@code .next} or {@code [0]}
   */
  record Look(Var result, ScalarDomain domain, int parameter, List<String> steps, Question question)
      implements Predicate {}

  /** What is asked about a place. */
  enum Question {
    EXISTS,
    IS_NULL,
    VALUE,
    LENGTH
  }
}
