package io.github.junitreliability.input;

import io.github.junitreliability.input.type.Value;
import io.github.junitreliability.input.type.ValuePrinter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * Prints replay strings, which users keep in their source: {@code x = 1, s = 'ab'; draws = [3, _,
 * 1]; draws@1 = [0]; schedule = [main, 1]}. Quotes are single so that it pastes into a Java string.
 */
final class ReplayPrinter {
  static final String NO_VALUES = "()";
  static final String TEST_THREAD = "main";

  private ReplayPrinter() {}

  static String print(Input input) {
    StringJoiner values = new StringJoiner(", ");
    for (int i = 0; i < input.parameters().size(); i++) {
      Parameter parameter = input.parameters().get(i);
      Value.Graph graph = input.structures().get(i);
      String text =
          graph == null ? parameter.type().text(input.point()::get) : ValuePrinter.print(graph);
      if (!text.isEmpty()) {
        values.add(parameter.name() + " = " + text);
      }
    }
    StringJoiner sections = new StringJoiner("; ").setEmptyValue(NO_VALUES);
    if (values.length() > 0) {
      sections.add(values.toString());
    }
    drawsByThread(input)
        .forEach(
            (thread, draws) ->
                sections.add((thread.isEmpty() ? "draws" : "draws@" + thread) + " = " + draws));
    if (!input.schedule().isEmpty()) {
      sections.add(
          "schedule = "
              + input.schedule().stream().map(t -> t.isEmpty() ? TEST_THREAD : t).toList());
    }
    return sections.toString();
  }

  private static Map<String, List<String>> drawsByThread(Input input) {
    Map<String, List<String>> threads = new TreeMap<>();
    input
        .draws()
        .forEach(
            (name, value) -> {
              List<String> draws =
                  threads.computeIfAbsent(Draws.thread(name), t -> new ArrayList<>());
              while (draws.size() <= Draws.index(name)) {
                draws.add("_");
              }
              draws.set(Draws.index(name), value.toString());
            });
    return threads;
  }
}
