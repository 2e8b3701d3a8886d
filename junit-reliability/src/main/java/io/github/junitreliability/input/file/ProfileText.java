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

  /** Reads a file. A CSV table yields no entries here, since reading it needs the test's inputs. */
  public static ProfileText read(TextFile file) {
    return switch (file.ending()) {
      case "up" -> UpFile.read(file);
      case "json", "yaml", "yml" -> ProfileTree.read(file);
      case "csv", "tsv" -> EMPTY;
      default ->
          throw new ConfigurationException(
              file.name(), "the format is not known. Name a .up, .json, .yaml or .csv file.");
    };
  }
}
