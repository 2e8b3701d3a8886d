package io.github.junitreliability.input;

import io.github.junitreliability.input.domain.ObjectBuilder;
import io.github.junitreliability.input.domain.RejectedInputException;
import io.github.junitreliability.input.domain.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One concrete input. Its {@link #toString} is the replay string.
 *
 * @param names the name of each of the test's parameters
 * @param values the value of each; {@link Value.Null} for a usage model, or a parameter that
 *     another extension resolves
 * @param draws by {@link Draws#name}; a draw that is missing takes its lowest possible value
 * @param schedule the thread that runs at each scheduling point, named as in {@link Draws}; empty
 *     if there is no schedule
 */
public record Input(
    List<String> names, List<Value> values, Map<String, Long> draws, List<String> schedule) {

  /** Copies the collections. */
  public Input {
    names = List.copyOf(names);
    values = List.copyOf(values);
    draws = Map.copyOf(draws);
    schedule = List.copyOf(schedule);
  }

  /** This input with other draws. */
  public Input withDraws(Map<String, Long> other) {
    return new Input(names, values, other, schedule);
  }

  /** This input with another schedule. */
  public Input withSchedule(List<String> other) {
    return new Input(names, values, draws, other);
  }

  /**
   * Builds fresh arguments from the loader's classes, with null for each {@link Value.Null}.
   *
   * @throws RejectedInputException if a record's constructor throws
   */
  public List<@Nullable Object> arguments(ClassLoader loader) throws RejectedInputException {
    List<@Nullable Object> arguments = new ArrayList<>();
    for (Value value : values) {
      arguments.add(ObjectBuilder.build(value, loader));
    }
    return arguments;
  }

  @Override
  public String toString() {
    return ReplayPrinter.print(this);
  }
}
