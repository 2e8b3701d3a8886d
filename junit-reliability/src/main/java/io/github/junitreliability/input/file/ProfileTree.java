package io.github.junitreliability.input.file;

import io.github.junitreliability.input.syntax.DistributionEntry;
import io.github.junitreliability.input.syntax.DomainEntry;
import io.github.junitreliability.input.syntax.ScenarioEntry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Profiles in JSON and YAML, as {@code usage-profile.schema.json} describes them. */
final class ProfileTree {
  private static final List<String> DOMAIN_KEYS =
      List.of(
          "min",
          "max",
          "from",
          "to",
          "step",
          "values",
          "length",
          "minLength",
          "maxLength",
          "chars",
          "range",
          "pattern",
          "nulls",
          "factory");

  private ProfileTree() {}

  static ProfileText read(TextFile file) {
    Map<String, Tree> top = Tree.read(file, "name", "domains", "scenarios", "distributions");
    Tree name = top.get("name");
    return new ProfileText(
        name == null ? "" : name.text().strip(),
        each(top.get("domains"), ProfileTree::domain),
        each(top.get("scenarios"), ProfileTree::scenario),
        each(top.get("distributions"), ProfileTree::distribution));
  }

  private static <T> List<T> each(@Nullable Tree section, Function<Tree, T> reader) {
    return section == null ? List.of() : section.entries().stream().map(reader).toList();
  }

  private static DomainEntry domain(Tree entry) {
    Map.Entry<String, Tree> pair =
        entry
            .pair()
            .orElseThrow(() -> entry.error("write a domain like wind: {min: -15, max: 15}."));
    Map<String, Object> attributes = new LinkedHashMap<>();
    pair.getValue()
        .keyed(DOMAIN_KEYS)
        .forEach(
            (key, value) ->
                attributes.put(
                    key,
                    switch (key) {
                      case "values" ->
                          nonEmpty(value, value.entries().stream().map(Tree::text).toList());
                      case "chars", "range", "pattern", "factory" -> nonEmpty(value, value.text());
                      default -> value.number();
                    }));
    return new DomainEntry(pair.getKey(), attributes, entry.place());
  }

  private static Object nonEmpty(Tree tree, Object value) {
    if (value.equals("") || value.equals(List.of())) {
      throw tree.error("this leaves the input no values. List some.");
    }
    return value;
  }

  private static ScenarioEntry scenario(Tree entry) {
    if (entry.scalar() != null) {
      return ScenarioEntry.parse(entry.text(), entry.place());
    }
    Optional<Map.Entry<String, Tree>> pair =
        entry.pair().filter(p -> !p.getKey().equals("condition"));
    if (pair.isPresent()) {
      return ScenarioEntry.of(
          pair.get().getKey(), pair.get().getValue().probability(), entry.place());
    }
    Map<String, Tree> fields = entry.keyed(List.of("condition", "probability", "description"));
    Tree condition = entry.required(fields, "condition");
    return ScenarioEntry.of(
        condition.text(), entry.required(fields, "probability").probability(), condition.place());
  }

  private static DistributionEntry distribution(Tree entry) {
    return new DistributionEntry(
        entry
            .pair()
            .map(pair -> pair.getKey() + " ~ " + pair.getValue().text())
            .orElseGet(entry::text),
        entry.place());
  }
}
