package io.github.junitreliability.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.Verdict;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergeReportsTest {
  @TempDir Path root;
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();

  private int merge(String... folders) {
    PrintStream out = new PrintStream(output, true, UTF_8);
    return MergeReports.run(
        Stream.of(folders).map(name -> root.resolve(name).toString()).toList(), out, out);
  }

  private String index(String folder) throws IOException {
    return Files.readString(root.resolve(folder).resolve("index.html"));
  }

  @Test
  void theMergedIndexIsTheOneThatTheTestsWrote() throws IOException {
    Results.publish(Results.flap(), root.resolve("a"));
    Results.publish(Results.named("bare", Verdict.PASSED), root.resolve("a"));
    Results.publish(Results.everything(text -> text + Results.HOSTILE), root.resolve("a"));
    assertThat(merge("all", "a")).isZero();
    assertThat(index("all")).isEqualTo(index("a"));
    assertThat(root.resolve("all")).isDirectoryContaining("glob:**.csv");
  }

  @Test
  void oneTestOnTwoMachinesKeepsBothReportsHoweverOftenItIsMerged() throws IOException {
    Results.publish(Results.named("m", Verdict.FAILED), root.resolve("a"));
    Results.publish(Results.named("m", Verdict.PASSED), root.resolve("b"));
    assertThat(merge("all", "a", "b")).isZero();
    assertThat(merge("all", "all", "b", "a")).isZero();
    assertThat(index("all")).contains("1 failed", "1 passed");
    assertThat(root.resolve("all/com.acme.T.m~2.html")).content(UTF_8).contains("<title>PASSED");
  }

  @Test
  void readsFormatVersion1() throws IOException {
    Files.createDirectory(root.resolve("old"));
    Files.writeString(root.resolve("old/a.B.m.json"), Results.resource("format-version-1.json"));
    assertThat(merge("all", "old")).isZero();
    assertThat(index("all")).contains("ShopTest#sells(int)", "2026-01-02 03:04 UTC", "74%");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | it has no formatVersion",
        "{\"formatVersion\": 2} | its formatVersion is 2",
        "{\"formatVersion\": 1, \"success\": {\"exact\": \"1/0\"}} | is not a fraction",
        "{\"formatVersion\": 1, | end-of-input"
      })
  void aFileThatIsNoReportIsNamedAndNothingIsWritten(String content, String cause)
      throws IOException {
    Files.writeString(root.resolve("bad.json"), content);
    assertThat(merge("all", ".")).isEqualTo(2);
    assertThat(output.toString(UTF_8)).contains("bad.json", cause);
    assertThat(root.resolve("all")).doesNotExist();
  }

  @Test
  void wrongArgumentsGetTheirCause() {
    assertThat(merge("all")).isEqualTo(2);
    assertThat(merge("all", "missing")).isEqualTo(2);
    assertThat(output.toString(UTF_8)).contains("Usage:", "missing is not a folder");
  }
}
