package io.github.junitreliability.input;

import io.github.junitreliability.term.Var;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;

/**
 * A call of plain Java in a scenario, such as {@code acyclic(list)}. An explorer runs it before the
 * test body, and adds {@code result == what it returned} to the path's conditions.
 *
 * @param result 0 or 1 for a boolean method, else any value of the integral return type; each has
 *     weight 1 over denominator 1, so fixing it leaves a path's mass as it was
 * @param parameters the positions of the test's parameters that it is given, a receiver first
 */
public record Predicate(Var result, Method method, List<Integer> parameters) {

  /** Whether the receiver is the test instance, which {@link #parameters} does not list. */
  public boolean onTestInstance() {
    return !Modifier.isStatic(method.getModifiers())
        && parameters.size() == method.getParameterCount();
  }
}
