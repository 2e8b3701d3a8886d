package io.github.junitreliability.input.file;

import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.DistributionEntry;
import io.github.junitreliability.input.syntax.DomainEntry;
import io.github.junitreliability.input.syntax.ScenarioEntry;
import java.util.List;

/**
 * The parsed content of a profile's file, not yet checked against a test.
 *
 * @param name empty if the file gives none
 */
public record ProfileText(
    String name,
    List<DomainEntry> domains,
    List<ScenarioEntry> scenarios,
    List<DistributionEntry> distributions) {

  /** A profile with no entries. */
  public static final ProfileText EMPTY = new ProfileText("", List.of(), List.of(), List.of());

  /** Reads a file. A table yields no entries here, since reading it needs the test's inputs. */
  public static ProfileText read(TextFile file) {
    if (isTable(file)) {
      return EMPTY;
    }
    return switch (file.ending()) {
      case "up" -> UpFile.read(file);
      case "json", "yaml", "yml" -> ProfileTree.read(file);

      default ->
          throw new ConfigurationException(
              file.name(),
              "the format is not known. Name a .up, .json, .yaml, .csv or .jsonl file.");
    };
  }

  /** Whether a profile's file is a table. */
  public static boolean isTable(TextFile file) {
    return file.isTable() || file.ending().equals("txt");
  }
}
