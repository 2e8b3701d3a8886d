package io.github.junitreliability.spf;

import io.github.junitreliability.input.syntax.ConfigurationException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The configuration parameters that start with {@code reliability.spf}.
 *
 * @param site JPF's {@code site.properties}
 * @param javaHome the JDK that runs SPF
 * @param options JPF properties, each {@code key=value}
 * @param pathsDir a folder of path files to read instead of running SPF
 * @param crossCheck whether the built-in explorer runs too
 */
public record SpfSettings(
    @Nullable Path site,
    Path javaHome,
    List<String> options,
    @Nullable Path pathsDir,
    boolean crossCheck) {
  static final String PREFIX = "reliability.spf.";

  /** Reads the settings from JUnit's configuration parameters. */
  public static SpfSettings from(Function<String, Optional<String>> parameters) {
    Function<String, Optional<String>> setting =
        key -> parameters.apply(PREFIX + key).map(String::strip).filter(text -> !text.isEmpty());
    Function<String, Optional<Path>> path = key -> setting.apply(key).map(text -> path(key, text));
    String crossCheck = setting.apply("crossCheck").orElse("false");
    if (!crossCheck.matches("(?i)true|false")) {
      throw PathFile.expected("true or false", crossCheck).at(PREFIX + "crossCheck");
    }
    return new SpfSettings(
        path.apply("site").orElse(null),
        path.apply("javaHome").orElse(Path.of(System.getProperty("java.home"))),
        options(setting.apply("options").orElse("")),
        path.apply("pathsDir").orElse(null),
        Boolean.parseBoolean(crossCheck));
  }

  private static List<String> options(String text) {
    List<String> options = new ArrayList<>();
    for (String option : text.split("\\s+")) {
      if (option.indexOf('=') > 0) {
        options.add(option);
      } else if (!option.isEmpty()) {
        throw PathFile.expected("key=value, with blanks between options", option)
            .at(PREFIX + "options");
      }
    }
    return options;
  }

  private static Path path(String key, String text) {
    try {
      return Path.of(text).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw new ConfigurationException(PREFIX + key, "is not a path: " + e.getReason());
    }
  }
}
