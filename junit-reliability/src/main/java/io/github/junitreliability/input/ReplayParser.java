package io.github.junitreliability.input;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.input.scalar.PrimitiveRanges;
import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.input.type.GraphParser;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.input.type.Value;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** Reads what {@link ReplayPrinter} prints, and checks that it is in the test's domain. */
final class ReplayParser {
  private final Cursor in;

  private ReplayParser(Cursor in) {
    this.in = in;
  }

  static Input parse(String replay, List<Parameter> parameters) {
    return new ReplayParser(Cursor.over(replay, "replay " + quote(replay))).input(parameters);
  }

  private Input input(List<Parameter> parameters) {
    Map<Var, Long> codes = new HashMap<>();
    Map<Integer, Value.Graph> structures = new HashMap<>();
    Map<String, Integer> missing = new LinkedHashMap<>();
    for (int i = 0; i < parameters.size(); i++) {
      if (parameters.get(i).hasText()) {
        missing.put(parameters.get(i).name(), i);
      }
    }
    boolean separated = missing.isEmpty() && !in.accept(ReplayPrinter.NO_VALUES);
    while (!missing.isEmpty()) {
      Integer position = missing.remove(in.seesName() ? in.name() : "");
      if (position == null) {
        throw in.error("give a value for each of: " + String.join(", ", missing.keySet()) + ".");
      }
      in.expect("=");
      InputType type = parameters.get(position).type();
      if (type instanceof OpaqueType.Linked linked) {
        structures.put(position, new GraphParser(in, linked.domain()).graph());
      } else {
        type.parse(in, codes);
      }
      in.accept(",");
    }
    Map<String, Long> draws = new HashMap<>();
    List<String> schedule = new ArrayList<>();
    while (separated || in.accept(";")) {
      separated = false;
      if (in.acceptWord("schedule")) {
        in.expect("=");
        in.list(
            "[",
            "]",
            step -> schedule.add(in.acceptWord(ReplayPrinter.TEST_THREAD) ? "" : thread()));
      } else if (in.acceptWord("draws")) {
        readDraws(draws);
      } else if (!in.atEnd()) {
        throw in.expected("draws or schedule");
      }
    }
    in.expectEnd();
    return Input.of(parameters, new Valuation(codes), structures)
        .withDraws(draws)
        .withSchedule(schedule);
  }

  private void readDraws(Map<String, Long> draws) {
    String thread = in.accept("@") ? thread() : "";
    in.expect("=");
    List<String> texts = new ArrayList<>();
    in.list("[", "]", position -> texts.add(in.literal(",]")));
    for (int i = 0; i < texts.size(); i++) {
      OptionalLong value = PrimitiveRanges.parse(long.class, texts.get(i));
      if (value.isPresent()) {
        draws.put(Draws.name(thread, i), value.getAsLong());
      } else if (!texts.get(i).equals("_")) {
        throw in.error("the draw " + quote(texts.get(i)) + " is neither a whole number nor _.");
      }
    }
  }

  private String thread() {
    String name = in.until(",]=");
    if (!name.equals("clock") && !name.matches("\\d{1,9}(\\.\\d{1,9}){0,99}")) {
      throw in.error(quote(name) + " is not a thread. Write it like 1 or 1.2.");
    }
    return name;
  }
}
