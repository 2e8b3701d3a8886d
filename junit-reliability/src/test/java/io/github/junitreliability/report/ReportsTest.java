package io.github.junitreliability.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.report.index.IndexEntry;
import io.github.junitreliability.report.index.StoredReport;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.TestId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportsTest {
  @TempDir Path folder;

  /** Publishes results whose names start with the second argument, as another fork would. */
  public static void main(String[] arguments) {
    IntStream.range(0, 25)
        .parallel()
        .forEach(
            i ->
                Results.publish(
                    Results.named(arguments[1] + i, Verdict.PASSED), Path.of(arguments[0])));
  }

  private ReportFiles publish(String variant, String profile) {
    TestId id = new TestId("a.B$C", "m", variant, profile);
    return Results.publish(
        Results.of(id, Verdict.PASSED, Results.percents(95, 5), Results.COMPLETE).build(), folder);
  }

  private String index() throws IOException {
    return Files.readString(folder.resolve("index.html"));
  }

  @Test
  void namesTheFilesAfterClassMethodAndProfile() {
    assertThat(publish("", null).json()).isNotEmptyFile().hasFileName("a.B$C.m.json");
    assertThat(publish("", "weak-wind").html())
        .isNotEmptyFile()
        .hasFileName("a.B$C.m.weak-wind.html");
  }

  @Test
  void everyIdGetsItsOwnSafeFile() {
    List<ReportFiles> files = new ArrayList<>();
    for (String variant : List.of("", "(int)", "(int[])", "[2]")) {
      files.add(publish(variant, null));
    }
    String tooLong = "x".repeat(300);
    for (String profile :
        List.of("", "a b", "a/b", "a_b", "A_B", "../../up", "风", "雨", tooLong, tooLong + "y")) {
      files.add(publish("", profile));
    }
    assertThat(files).allSatisfy(f -> assertThat(f.json()).exists().hasParent(folder));
    assertThat(files)
        .extracting(f -> f.json().getFileName().toString().toLowerCase(Locale.ROOT))
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("[\\w.$~-]{1,255}"));
  }

  @Test
  void theIndexListsTheWorstFirstAndEachTestOnce() throws IOException {
    Results.publish(Results.named("a", Verdict.FAILED), folder);
    Results.publish(Results.named("b", Verdict.UNDECIDED), folder);
    Results.publish(Results.named("c", Verdict.FAILED), folder);
    Results.publish(Results.named("a", Verdict.PASSED), folder);
    assertThat(index())
        .containsSubsequence("1 failed", "1 undecided", "1 passed", "T#c", "T#b", "T#a")
        .containsOnlyOnce("T#a");
  }

  @Test
  void aPageLeadsWithTheEstimate() throws IOException {
    assertThat(Files.readString(Results.publish(RealRunResults.sampledPass(), folder).html()))
        .containsSubsequence(
            "Estimated reliability",
            "at least 99.99998%",
            "No share of the inputs is decided for certain")
        .doesNotContain("at least 0%")
        .containsOnlyOnce("41 million runs");
    assertThat(Files.readString(Results.publish(RealRunResults.probed(), folder).html()))
        .contains("about 0.0513% (1 in 1,949)", "at least 5.42e-18%")
        .doesNotContain("1 in 1.84e19");
    assertThat(index()).contains("41 million runs, none failed", "about 0.0513% (1 in 1,949)");
  }

  @Test
  void aStoredReportGivesTheSameRowInTheIndex() throws IOException {
    for (Result result : RealRunResults.all()) {
      IndexEntry stored = StoredReport.read(Results.publish(result, folder).json());
      assertThat(stored).isEqualTo(IndexEntry.of(result, stored.finished()));
    }
  }

  @Test
  void theNextRunDropsDeletedReportsFromTheIndex(@TempDir Path elsewhere) throws IOException {
    Files.delete(Results.publish(Results.named("gone", Verdict.FAILED), folder).json());
    Results.publish(Results.flap(), elsewhere);
    Results.publish(Results.named("kept", Verdict.PASSED), folder);
    assertThat(index()).contains("T#kept").doesNotContain("T#gone");
  }

  @Test
  void threadsAndForksLoseNoRow() throws Exception {
    List<Process> forks = new ArrayList<>();
    for (String name : List.of("first", "second")) {
      String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
      String classPath = System.getProperty("java.class.path");
      forks.add(
          new ProcessBuilder(java, "-cp", classPath, getClass().getName(), folder.toString(), name)
              .redirectErrorStream(true)
              .start());
    }
    main(new String[] {folder.toString(), "own"});
    for (Process fork : forks) {
      String output = new String(fork.getInputStream().readAllBytes(), UTF_8);
      assertThat(fork.waitFor()).as(output).isZero();
    }
    assertThat(index()).contains("75 passed");
  }

  @Test
  void anInterruptedThreadStillWritesItsReport() {
    Thread.currentThread().interrupt();
    ReportFiles files = Results.publish(Results.flap(), folder);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(files.html()).isNotEmptyFile();
  }

  @Test
  void exportsAUsageModelsEstimatesAsCsv() throws IOException {
    Path json = Results.publish(Results.everything(text -> text), folder).json();
    assertThat(Files.readAllLines(Path.of(json.toString().replace(".json", ".csv"))))
        .startsWith(
            "uses,failures,stateCoverage,arcCoverage,discriminant,reliability,"
                + "stepsBetweenFailures,millerSayre,lower,upper",
            "1,0,1.0,0.5,,1.0,,0.5,0.0,1.0")
        .hasSize(4);
  }

  @Test
  void aFolderThatCannotBeWrittenIsNamedWithTheRemedy() throws IOException {
    Path file = Files.createFile(folder.resolve("taken"));
    assertThatThrownBy(() -> Results.publish(Results.flap(), file))
        .hasMessageContainingAll(file.toString(), "reliability.reportDir");
  }
}
