package io.github.junitreliability.input;

import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.ObjectBuilder;
import io.github.junitreliability.input.type.RejectedInputException;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.input.type.Value;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One concrete input. Its {@link #toString} is the replay string.
 *
 * @param parameters all of the test's
 * @param point the codes of just those variables that make its values
 * @param structures the linked structures, by the positions of their parameters
 * @param draws by {@link Draws#name}; a draw that is missing takes its lowest possible value
 * @param schedule the thread that runs at each scheduling point, named as in {@link Draws}; empty
 *     if there is no schedule
 */
public record Input(
    List<Parameter> parameters,
    Valuation point,
    Map<Integer, Value.Graph> structures,
    Map<String, Long> draws,
    List<String> schedule) {
  /** Copies the collections. */
  public Input {
    structures = Map.copyOf(structures);
    draws = Map.copyOf(draws);
    schedule = List.copyOf(schedule);
  }

  /** The input that a valuation stands for, with its draws. */
  static Input of(
      List<Parameter> parameters, Valuation valuation, Map<Integer, Value.Graph> structures) {
    Map<Var, Long> codes = new HashMap<>();
    InputType.walk(
        Parameter.typesOf(parameters),
        type -> type.partsAt(valuation::get),
        type -> {
          if (type instanceof ScalarType scalar) {
            codes.put(scalar.variable(), valuation.get(scalar.variable()));
          }
        });
    Map<String, Long> draws = new HashMap<>();
    valuation
        .values()
        .forEach(
            (variable, value) -> {
              if (Draws.isDraw(variable.name())) {
                draws.put(variable.name(), value);
              }
            });
    return new Input(parameters, new Valuation(codes), structures, draws, List.of());
  }

  /** This input with other draws. */
  public Input withDraws(Map<String, Long> other) {
    return new Input(parameters, point, structures, other, schedule);
  }

  /** This input with another schedule. */
  public Input withSchedule(List<String> other) {
    return new Input(parameters, point, structures, draws, other);
  }

  /**
   * Builds fresh arguments from the loader's classes, with null for a usage model and for another
   * extension's parameter. Throws what a factory throws.
   *
   * @throws RejectedInputException if a record's constructor throws
   */
  public List<@Nullable Object> arguments(ClassLoader loader) throws RejectedInputException {
    List<@Nullable Object> arguments = new ArrayList<>();
    for (Parameter parameter : parameters) {
      Value.Graph graph = structures.get(arguments.size());
      arguments.add(
          graph == null
              ? parameter.type().build(point::get, loader)
              : ObjectBuilder.build(graph, loader));
    }
    return arguments;
  }

  /** Inputs of one test are compared, so its parameters are not. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Input that
        && point.equals(that.point)
        && structures.equals(that.structures)
        && draws.equals(that.draws)
        && schedule.equals(that.schedule);
  }

  @Override
  public int hashCode() {
    // A map's own hash is a plain sum, on which points of a small domain collide.
    long sum = 0;
    for (Map.Entry<Var, Long> code : point.values().entrySet()) {
      sum +=
          Long.rotateLeft((code.getKey().hashCode() + code.getValue()) * 0x9E3779B97F4A7C15L, 31)
              * (code.getKey().hashCode() | 1);
    }
    return Objects.hash(sum, structures, draws, schedule);
  }

  @Override
  public String toString() {
    return ReplayPrinter.print(this);
  }
}
