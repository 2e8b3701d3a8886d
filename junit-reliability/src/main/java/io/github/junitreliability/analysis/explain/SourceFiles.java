package io.github.junitreliability.analysis.explain;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitreliability.result.Background;
import io.github.junitreliability.result.SourceLine;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the source of a class in the folders that Maven and Gradle use, near its class file. */
final class SourceFiles {
  private static final int AROUND = 2;
  private static final int LARGEST = 2 << 20;

  /** Gradle puts classes four folders below the project. */
  private static final int MOST_LEVELS = 5;

  private static final List<String> ROOTS =
      List.of(
          "src/main/java",
          "src/test/java",
          "src/main/kotlin",
          "src/test/kotlin",
          "src/testFixtures/java",
          "src");

  private SourceFiles() {}

  /** Null if there is no source, or it has changed since it was compiled. */
  static Background.@Nullable Excerpt around(SourceLine at, ClassLoader loader) {
    try {
      Path source = find(at, loader);
      if (source == null || Files.size(source) > LARGEST) {
        return null;
      }
      List<String> lines = new String(Files.readAllBytes(source), UTF_8).lines().toList();
      int first = Math.max(1, at.line() - AROUND);
      return at.line() < 1 || at.line() > lines.size()
          ? null
          : new Background.Excerpt(
              first, lines.subList(first - 1, Math.min(lines.size(), at.line() + AROUND)));
    } catch (IOException | URISyntaxException | IllegalArgumentException e) {
      return null;
    }
  }

  private static @Nullable Path find(SourceLine at, ClassLoader loader)
      throws IOException, URISyntaxException {
    String name = at.className().replace('.', '/');
    URL address = loader.getResource(name + ".class");
    String file = at.file();
    if (address == null
        || !address.getProtocol().equals("file")
        || file == null
        || Path.of(file).getNameCount() != 1
        || Path.of(file).isAbsolute()) {
      return null;
    }
    Path compiled = Path.of(address.toURI());
    String relative = name.substring(0, name.lastIndexOf('/') + 1) + file;
    Path folder = compiled.getParent();
    for (int up = 0; folder != null && up < Path.of(relative).getNameCount() + MOST_LEVELS; up++) {
      for (String root : ROOTS) {
        Path source = folder.resolve(root).resolve(relative);
        if (Files.isRegularFile(source)) {
          boolean stale =
              Files.getLastModifiedTime(source).compareTo(Files.getLastModifiedTime(compiled)) > 0;
          return stale ? null : source;
        }
      }
      folder = folder.getParent();
    }
    return null;
  }
}
