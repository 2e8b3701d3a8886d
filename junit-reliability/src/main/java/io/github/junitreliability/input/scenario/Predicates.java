package io.github.junitreliability.input.scenario;

import io.github.junitreliability.input.domain.MethodFinder;
import io.github.junitreliability.input.domain.ParameterNames;
import io.github.junitreliability.input.scalar.PrimitiveRanges;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.scenario.Operand.Part;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.lang.reflect.Method;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The predicates of a test's scenarios. Each one's result is one variable. */
public final class Predicates {
  private final Class<?> testClass;
  private final List<String> parameters;
  private final Map<String, Predicate> byCall = new LinkedHashMap<>();

  Predicates(Class<?> testClass, Collection<String> parameters) {
    this.testClass = testClass;
    this.parameters = List.copyOf(parameters);
  }

  public List<Predicate> list() {
    return List.copyOf(byCall.values());
  }

  public boolean occurIn(Cond condition) {
    return !byCall.isEmpty() && condition.variables().stream().anyMatch(this::answers);
  }

  /** Whether the variable is the result of a predicate. */
  boolean answers(Var variable) {
    return byCall.containsKey(variable.name());
  }

  /** What the method of this name returns for the arguments. */
  Operand call(String name, List<Operand> arguments) {
    List<Part> parts = new ArrayList<>();
    for (Operand argument : arguments) {
      if (argument instanceof Operand.Word word && !word.quoted()) {
        throw ParameterNames.unknown(word.text(), parameters);
      }
      if (!(argument instanceof Part part && parameters.contains(part.name()))) {
        throw new ConfigurationException(
            "the arguments of "
                + name
                + " must be whole parameters. Move the rest into the method.");
      }
      parts.add(part.requireDomain());
    }
    List<Class<?>> types = parts.stream().<Class<?>>map(Part::type).toList();
    Method method =
        MethodFinder.find(testClass, true, name, types)
            .filter(
                found ->
                    found.getReturnType().isPrimitive()
                        && PrimitiveRanges.isWhole(found.getReturnType()))
            .orElseThrow(() -> missing(name, types));
    Term result = result(method, parts);
    return method.getReturnType() == boolean.class
        ? new Operand.Logical(result.eq(Term.ONE))
        : new Operand.Numeric(RationalExpression.of(result));
  }

  /** The result of reading a field path in a linked structure, as a scalar. */
  ScalarType look(
      String parameter, List<String> steps, Predicate.Question question, ScalarDomain domain) {
    String place = parameter + String.join("", steps);
    // The bare path is already the name of the field's own variable.
    String name =
        switch (question) {
          case EXISTS -> "(" + place + " exists)";
          case IS_NULL -> "(" + place + " == null)";
          case VALUE -> parameter + "?" + String.join("", steps);
          case LENGTH -> place + ".length";
        };
    Var result = new Var(name, unweighted(domain.distribution().lo(), domain.distribution().hi()));
    byCall.putIfAbsent(
        name, new Predicate.Look(result, domain, parameters.indexOf(parameter), steps, question));
    return new ScalarType(result, domain);
  }

  private Term result(Method method, List<Part> arguments) {
    List<String> names = arguments.stream().map(Part::name).toList();
    Class<?> type = method.getReturnType();
    WeightFunction distribution = unweighted(PrimitiveRanges.min(type), PrimitiveRanges.max(type));
    List<Integer> positions = names.stream().map(parameters::indexOf).toList();
    return byCall
        .computeIfAbsent(
            method.getName() + "(" + String.join(", ", names) + ")",
            call -> new Predicate.Call(new Var(call, distribution), method, positions))
        .result()
        .term();
  }

  private static WeightFunction unweighted(long lo, long hi) {
    return WeightFunction.ofRuns(
        new long[] {lo}, hi, new BigInteger[] {BigInteger.ONE}, BigInteger.ONE);
  }

  private ConfigurationException missing(String name, List<Class<?>> types) {
    String signature = types.stream().map(Class::getSimpleName).collect(Collectors.joining(", "));
    return new ConfigurationException(
        "there is no predicate %s(%s). Declare it in %s, returning boolean."
            .formatted(name, signature, testClass.getSimpleName()));
  }
}
