package io.github.junitreliability.input.file;

import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.input.syntax.DomainEntry;
import io.github.junitreliability.input.syntax.ExpressionParser;
import io.github.junitreliability.input.syntax.ScenarioEntry;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The format of Symbolic PathFinder's reliability tools: {@code domain{ x : 0,9; }; usageProfile{
 * x<=4 : 3/10; … };}.
 */
final class UpFile {
  private UpFile() {}

  static ProfileText read(TextFile file) {
    Cursor in = Cursor.overFile(file.text(), file.name());
    List<DomainEntry> domains = new ArrayList<>();
    List<ScenarioEntry> scenarios = new ArrayList<>();
    do {
      if (in.acceptWord("domain")) {
        block(in, () -> domains.add(domain(in)));
      } else if (in.acceptWord("usageProfile")) {
        block(in, () -> scenarios.add(scenario(in, file)));
      } else {
        throw in.expected("domain{ or usageProfile{");
      }
    } while (!in.atEnd());
    return new ProfileText("", domains, scenarios, List.of());
  }

  private static void block(Cursor in, Runnable entry) {
    in.expect("{");
    while (!in.accept("}")) {
      entry.run();
      if (!in.sees("}")) {
        in.expect(";");
      }
    }
    in.accept(";");
  }

  private static DomainEntry domain(Cursor in) {
    String place = in.place();
    int start = in.position();
    ExpressionParser.input(in);
    String input = in.since(start);
    in.expect(":");
    BigDecimal min = in.number();
    in.expect(",");
    return new DomainEntry(input, Map.of("min", min, "max", in.number()), place);
  }

  private static ScenarioEntry scenario(Cursor in, TextFile file) {
    ScenarioEntry entry = ScenarioEntry.parse(in);
    file.requireCertain(entry.text(), entry.place());
    return entry;
  }
}
