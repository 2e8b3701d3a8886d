package io.github.junitreliability.junit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.OutputDirectoryCreator;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;

/** One execution of sample tests in a Jupiter engine of its own, with what it left behind. */
public record Execution(EngineExecutionResults events, Path reports, String output) {
  /** Runs one method. The parameters are keys and values in turn. */
  public static Execution of(Class<?> samples, String method, String... parameters) {
    Method test =
        Stream.of(samples.getDeclaredMethods())
            .filter(candidate -> candidate.getName().equals(method))
            .findFirst()
            .orElseThrow();
    return of(selectMethod(samples, test), parameters);
  }

  /** Runs a whole class. */
  public static Execution ofAll(Class<?> samples, String... parameters) {
    return of(selectClass(samples), parameters);
  }

  static Execution of(DiscoverySelector selector, String... parameters) {
    Path reports = emptyFolder();
    EngineTestKit.Builder engine =
        EngineTestKit.engine("junit-jupiter")
            .selectors(selector)
            .outputDirectoryCreator(new Attached())
            .configurationParameter("reliability.reportDir", reports.toString());
    for (int i = 0; i < parameters.length; i += 2) {
      engine.configurationParameter(parameters[i], parameters[i + 1]);
    }
    PrintStream console = System.out;
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    System.setOut(new PrintStream(output, true, UTF_8));
    try {
      return new Execution(engine.execute(), reports, output.toString(UTF_8));
    } finally {
      System.setOut(console);
    }
  }

  private static final class Attached implements OutputDirectoryCreator {
    private final Path folder = emptyFolder();

    @Override
    public Path getRootDirectory() {
      return folder;
    }

    @Override
    public Path createOutputDirectory(TestDescriptor test) {
      return folder;
    }
  }

  private static Path emptyFolder() {
    try {
      return Files.createTempDirectory(Files.createDirectories(Path.of("target", "samples")), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What tests and containers threw, aborts included. */
  public List<Throwable> thrown() {
    return events.allEvents().finished().stream()
        .flatMap(
            event -> event.getRequiredPayload(TestExecutionResult.class).getThrowable().stream())
        .toList();
  }

  /** The only thing that was thrown. */
  public Throwable error() {
    assertThat(thrown()).hasSize(1);
    return thrown().get(0);
  }

  /** Its message, without what depends on the folder and on the layout of the samples' source. */
  public String message() {
    return String.valueOf(error().getMessage())
        .replaceAll("file:\\S*/", "…/")
        .replaceAll("\\.java:\\d+", ".java")
        .replace(Execution.class.getPackageName() + ".", "");
  }

  /** Asserts that exactly so many tests ran, and that nothing was thrown. */
  public Execution passed(int tests) {
    assertThat(thrown()).isEmpty();
    assertThat(events.testEvents().succeeded().count()).isEqualTo(tests);
    return this;
  }

  /** The names of the tests that started. */
  List<String> nodes() {
    return events
        .testEvents()
        .started()
        .map(it -> it.getTestDescriptor().getDisplayName())
        .toList();
  }

  /** The only JSON report whose name, without {@code .json}, has this ending. */
  public JsonNode report(String ending) {
    try (Stream<Path> files = Files.list(reports)) {
      List<Path> matches =
          files
              .filter(file -> file.getFileName().toString().startsWith("io."))
              .filter(file -> file.toString().endsWith(ending + ".json"))
              .toList();
      assertThat(matches).hasSize(1);
      return new ObjectMapper().readTree(matches.get(0).toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public JsonNode report() {
    return report("");
  }

  /** Success, failure and grey of a report or of a row in it. */
  public static String masses(JsonNode node) {
    return Stream.of("success", "failure", "grey")
        .map(outcome -> node.at("/" + outcome + "/exact").asText())
        .collect(Collectors.joining(" "));
  }

  /** The kinds of the assumptions that the only report states, in order. */
  public List<String> assumes() {
    return report().get("assumes").findValuesAsText("kind");
  }

  public String masses() {
    return masses(report());
  }
}
