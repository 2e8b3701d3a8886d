package io.github.junitreliability.junit;

import io.github.junitreliability.Engine;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.report.Baseline;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The configuration parameters, which JUnit reads from system properties or its own file. */
record Configuration(Function<String, Optional<String>> parameters) {
  private static final Pattern DURATION = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?(ms|s|m|h)");
  private static final Duration LONGEST = Duration.ofDays(365);
  private static final int MOST_WORKERS = 256;

  static Configuration of(ExtensionContext context) {
    return new Configuration(context::getConfigurationParameter);
  }

  private <T> Optional<T> get(String key, Function<String, T> parser) {
    return parameters
        .apply(key)
        .map(String::strip)
        .filter(text -> !text.isEmpty())
        .map(
            text ->
                ConfigurationException.at(
                    "configuration parameter " + key, () -> parser.apply(text)));
  }

  Duration timeBudget() {
    return get("reliability.timeBudget", Configuration::duration).orElse(Duration.ofSeconds(30));
  }

  Duration progressInterval() {
    return get("reliability.progressInterval", Configuration::duration)
        .orElse(Duration.ofSeconds(10));
  }

  Engine engine() {
    return get("reliability.engine", Configuration::engine).orElse(Engine.BUILT_IN);
  }

  int workers() {
    return get("reliability.workers", Configuration::workers)
        .orElse(Runtime.getRuntime().availableProcessors());
  }

  /** For tests that set none; 0 if it is off. */
  double statisticalLevel() {
    return get("reliability.statisticalLevel", Configuration::level).orElse(0.0);
  }

  /** Whether an undecided test is skipped, and not failed. */
  boolean abortsIfUndecided() {
    return get("reliability.onUndecided", text -> isOneOf(text, "abort", "fail")).orElse(false);
  }

  boolean probes() {
    return flag("reliability.probes", true);
  }

  boolean strict() {
    return flag("reliability.strict", false);
  }

  Duration maxDelay() {
    return get("reliability.maxDelay", Configuration::delay).orElse(Duration.ofMillis(1));
  }

  boolean trace() {
    return flag("reliability.trace", false);
  }

  private boolean flag(String key, boolean otherwise) {
    return get(key, text -> isOneOf(text, "true", "false")).orElse(otherwise);
  }

  private static boolean isOneOf(String text, String yes, String no) {
    if (!text.equalsIgnoreCase(yes) && !text.equalsIgnoreCase(no)) {
      throw wrong(text, "a choice. Use " + no + " or " + yes + ".");
    }
    return text.equalsIgnoreCase(yes);
  }

  private static double level(String text) {
    if (text.equalsIgnoreCase("off")) {
      return 0;
    }
    if (!text.matches("0|0?\\.\\d{1,15}")) {
      throw wrong(text, "a confidence level. Use one below 1, such as 0.99, or off.");
    }
    return Double.parseDouble(text);
  }

  /** Class names and packages. */
  List<String> trustedExtensions() {
    return get("reliability.trustedExtensions", names -> List.of(names.split("\\s*,\\s*")))
        .orElse(List.of());
  }

  Path reportDir() {
    return get("reliability.reportDir", Configuration::folder)
        .orElseGet(() -> Path.of(isGradle() ? "build" : "target", "reliability"))
        .toAbsolutePath();
  }

  /** The earlier reports that results are compared with, if there are any. */
  Optional<Baseline> baseline() {

    Path folder = get("reliability.baseline", Configuration::folder).orElse(null);
    if (folder == null) {
      return Optional.empty();
    }
    return Optional.of(
        new Baseline(
            folder.toAbsolutePath(),
            get("reliability.baseline.tolerance", Configuration::tolerance)
                .orElse(BigFraction.ZERO)));
  }

  private static BigFraction tolerance(String text) {
    return Decimals.parse(text)
        .map(Decimals::fraction)
        .filter(Decimals::isProbability)
        .orElseThrow(
            () ->
                wrong(text, "a probability. Use 0 to 1, such as 0.001 for a tenth of a percent."));
  }

  /** Whether JUnit has a folder for attachments. If not, it would litter the working directory. */
  boolean takesAttachments() {
    return parameters.apply("junit.platform.reporting.output.dir").isPresent()
        || isMaven()
        || isGradle();
  }

  private static boolean isMaven() {
    return Files.exists(Path.of("pom.xml"));
  }

  /** Gradle's workers say so. An IDE does not, so there the build file tells. */
  private static boolean isGradle() {
    return System.getProperty("org.gradle.test.worker") != null
        || (!isMaven()
            && (Files.exists(Path.of("build.gradle"))
                || Files.exists(Path.of("build.gradle.kts"))));
  }

  static Duration duration(String text) {
    Matcher matcher = DURATION.matcher(text.strip());
    if (matcher.matches()) {
      long unit =
          switch (matcher.group(2)) {
            case "ms" -> 1;
            case "s" -> 1_000;
            case "m" -> 60_000;
            default -> 3_600_000;
          };
      long millis = Math.round(Double.parseDouble(matcher.group(1)) * (double) unit);
      if (millis > 0 && millis <= LONGEST.toMillis()) {
        return Duration.ofMillis(millis);
      }
    }
    throw wrong(text, "a time from 1ms to a year. Write it like 500ms, 30s, 2m or 1h.");
  }

  /** A time that may also be zero. */
  static Duration delay(String text) {
    return text.strip().matches("0 ?(ms|s)?") ? Duration.ZERO : duration(text);
  }

  private static Engine engine(String text) {
    return switch (text.toLowerCase(Locale.ROOT).replace('_', '-')) {
      case "built-in" -> Engine.BUILT_IN;
      case "spf" -> Engine.SPF;
      default -> throw wrong(text, "an engine. Use built-in or spf.");
    };
  }

  private static int workers(String text) {
    int workers = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
    if (workers < 1 || workers > MOST_WORKERS) {
      throw wrong(text, "a number of workers. Use 1 to " + MOST_WORKERS + ".");
    }
    return workers;
  }

  private static Path folder(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw wrong(text, "a path (" + e.getReason() + "). Name a folder.");
    }
  }

  private static ConfigurationException wrong(String text, String expected) {
    return new ConfigurationException(ConfigurationException.quote(text) + " is not " + expected);
  }
}
