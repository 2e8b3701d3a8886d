package io.github.junitreliability.input.file;

import io.github.junitreliability.input.syntax.ConfigurationException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the files that annotations name, and gives all tests one {@link TextFile} for each. */
final class FileFinder {
  /** By the file's address and its name in the annotation. They go when memory runs short. */
  private static final Map<String, SoftReference<Known>> KNOWN = new HashMap<>();

  /**
   * @param stamp changes when the file does
   */
  private record Known(TextFile file, FileContent content, String stamp) {}

  private FileFinder() {}

  static TextFile find(Class<?> testClass, String name) {
    try {
      URL address = address(testClass, name);
      FileContent content = new FileContent(name, () -> open(address));
      String stamp = content.isSmall() ? "" : stamp(address);
      String key = address + " " + name;
      synchronized (KNOWN) {
        SoftReference<Known> kept = KNOWN.get(key);
        Known known = kept == null ? null : kept.get();
        if (known == null || !known.stamp.equals(stamp) || !known.content.startsLike(content)) {
          known = new Known(new TextFile(name, content), content, stamp);
          KNOWN.put(key, new SoftReference<>(known));
        }
        return known.file;
      }
    } catch (IOException | IllegalArgumentException | URISyntaxException e) {
      throw TextFile.unreadable(name, e);
    }
  }

  /** A cached connection would keep a jar open. */
  private static InputStream open(URL address) throws IOException {
    URLConnection connection = address.openConnection();
    connection.setUseCaches(false);
    return connection.getInputStream();
  }

  private static String stamp(URL address) throws IOException, URISyntaxException {
    if (!address.getProtocol().equals("file")) {
      return "";
    }
    Path file = Path.of(address.toURI());
    return Files.size(file) + " " + Files.getLastModifiedTime(file);
  }

  private static URL address(Class<?> testClass, String name)
      throws IOException, URISyntaxException {
    for (String resource : List.of(name, "/" + name)) {
      URL address = testClass.getResource(resource);
      if (address != null) {
        return address;
      }
    }
    for (Path start : List.of(location(testClass), Path.of(""))) {
      for (Path folder = start.toAbsolutePath(); folder != null; folder = folder.getParent()) {
        Path file = folder.resolve("profiles").resolve(name);
        if (Files.isRegularFile(file)) {
          return file.toUri().toURL();
        }
      }
    }
    throw new ConfigurationException(
        "there is no file %s. Put it in src/test/resources/%s, in src/test/resources or in profiles."
            .formatted(
                ConfigurationException.quote(name), testClass.getPackageName().replace('.', '/')));
  }

  private static Path location(Class<?> type) throws URISyntaxException {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    URL url = source == null ? null : source.getLocation();
    return url != null && url.getProtocol().equals("file") ? Path.of(url.toURI()) : Path.of("");
  }
}
