package io.github.junitreliability.spf;

import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.path.Subject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Supplies a test's claimed paths: from a run of SPF, whose path file is kept, or from a given
 * file.
 */
record PathSource(SpfSettings settings, Path reportDir, Subject subject) {
  /**
   * The claims up to some depth.
   *
   * @param timeOut what to tell the user, if time ran out before all were found
   */
  record Round(List<Claim> claims, @Nullable String timeOut) {}

  boolean canDeepen() {
    return settings.pathsDir() == null;
  }

  Round read(int depth, long deadline) {
    try {
      Path given = settings.pathsDir();
      if (given != null) {
        Path file = given.resolve(fileName());
        if (!Files.isRegularFile(file)) {
          throw new ConfigurationException(
              SpfSettings.PREFIX + "pathsDir",
              "there is no file " + file + ". Put the test's paths there, or unset the parameter.");
        }
        return new Round(parse(file, PathFile.load(file)), null);
      }
      Launcher.Paths found = Launcher.run(settings, subject, depth, deadline);
      if (found.text().isEmpty()) {
        return new Round(List.of(), found.timeOut());
      }
      Path file = Files.createDirectories(reportDir).resolve(fileName());
      return new Round(parse(Files.writeString(file, found.text()), found.text()), found.timeOut());
    } catch (IOException e) {
      throw new UncheckedIOException("The SPF engine cannot go on: " + e, e);
    }
  }

  private List<Claim> parse(Path file, String text) {
    return PathFile.parse(file.toString(), text, subject.inputs().variables());
  }

  private String fileName() {
    Class<?> type = subject.classes().get(subject.classes().size() - 1);
    return (type.getName() + "." + subject.test().getName()).replaceAll("[^\\p{L}\\d.$-]", "_")
        + ".paths";
  }
}
