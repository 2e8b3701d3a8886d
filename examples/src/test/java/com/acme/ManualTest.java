package com.acme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageModel;
import io.github.junitreliability.UsageProfile;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Event;
import org.junit.platform.testkit.engine.Events;

/** Keeps the code in the manual true to the examples and the annotations. */
class ManualTest {
  private static final Path PROJECT =
      Path.of("").toAbsolutePath().endsWith("examples") ? Path.of("..") : Path.of("");
  private static final Pattern JAVA_BLOCK = Pattern.compile("(?s)```java\\R(.*?)```");
  private static final Pattern TEXT_BLOCK = Pattern.compile("(?s)```text\\R(.*?)```");
  private static final Pattern LINK = Pattern.compile("]\\(([^:#) ]*)(?:#([^)]+))?\\)");
  private static final Pattern STRING = Pattern.compile("\"(?:\\\\.|[^\"\\\\])*+\"");
  private static final Pattern ATTRIBUTE = Pattern.compile("(\\w+) = ");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/getting-started.md",
        "docs/annotations.md",
        "docs/recipes.md",
        "docs/threads.md",
        "docs/structures.md"
      })
  void codeComesFromTheExamples(String page) throws IOException {
    StringBuilder examples = new StringBuilder();
    for (Path source : files("examples/src", ".java")) {
      examples.append(withoutLayout(Files.readString(source)));
    }

    assertThat(javaBlocks(PROJECT.resolve(page)))
        .isNotEmpty()
        .filteredOn(block -> examples.indexOf(withoutLayout(block)) < 0)
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      classes = {ReliabilityTest.class, Domain.class, UsageProfile.class, UsageModel.class})
  void everyAttributeInTheManualExists(Class<?> annotation) throws IOException {
    Pattern use = Pattern.compile("@" + annotation.getSimpleName() + "\\(([^()]*)");
    List<String> used = new ArrayList<>();
    for (Path page : files("docs", ".md")) {
      for (String block : javaBlocks(page)) {
        use.matcher(STRING.matcher(block).replaceAll("\"\""))
            .results()
            .flatMap(arguments -> ATTRIBUTE.matcher(arguments.group(1).split("@", 2)[0]).results())
            .forEach(attribute -> used.add(attribute.group(1)));
      }
    }

    assertThat(used).isNotEmpty().isSubsetOf(attributes(annotation));
  }

  @Test
  void everyAttributeOfTheTestAnnotationIsExplained() throws IOException {
    String page = Files.readString(PROJECT.resolve("docs/annotations.md"));

    assertThat(attributes(ReliabilityTest.class))
        .allMatch(name -> page.contains("| `" + name + "` |"));
  }

  @Test
  void theReadmeShowsTheRealFailureMessage() throws IOException {
    String readme = Files.readString(PROJECT.resolve("README.md"));
    String shown = TEXT_BLOCK.matcher(readme).results().findFirst().orElseThrow().group(1);

    Events tests =
        EngineTestKit.engine("junit-jupiter")
            .configurationParameter("reliability.reportDir", "target/demo-reports")
            .selectors(selectClass("com.acme.invoice.InvoiceDemo"))
            .execute()
            .testEvents();

    tests.assertStatistics(count -> count.succeeded(1).failed(1));
    Event failure = tests.failed().list().get(0);
    assertThat(failure.getRequiredPayload(TestExecutionResult.class).getThrowable().orElseThrow())
        .hasMessageStartingWith(shown.strip());
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    List<Path> pages = new ArrayList<>(files("docs", ".md"));
    pages.addAll(List.of(PROJECT.resolve("README.md"), PROJECT.resolve("CONTRIBUTING.md")));
    for (Path page : pages) {
      for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("a link in %s", page).exists();
        if (link.group(2) != null) {
          assertThat(anchors(target)).as("a link in %s", page).contains(link.group(2));
        }
      }
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip().replace(' ', '-'))
        .toList();
  }

  private static List<String> attributes(Class<?> annotation) {
    return Stream.of(annotation.getDeclaredMethods()).map(Method::getName).toList();
  }

  private static List<Path> files(String folder, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(PROJECT.resolve(folder))) {
      return all.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }

  private static List<String> javaBlocks(Path page) throws IOException {
    return JAVA_BLOCK.matcher(Files.readString(page)).results().map(it -> it.group(1)).toList();
  }

  private static String withoutLayout(String code) {
    return code.replaceAll("\\s+", "");
  }
}
