package io.github.junitreliability.junit.spf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Engine;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.junit.Execution;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.io.TempDir;

/** Paths from a file are counted only as far as they stand up. */
class SpfClaimsTest {
  private static final String FAILURE = "failure org.opentest4j.AssertionFailedError";

  @TempDir Path folder;

  static class Samples {
    /** Fails in the upper half, and for one value in the lower. Too large for the real JVM. */
    @ReliabilityTest(engine = Engine.SPF, minReliability = 0)
    void half(@Domain(min = 0, max = 999_999_999) int x) {
      // A side effect, so that the domain is not just enumerated.
      assertTrue(new File(".").exists() && x < 500_000_000 && x != 12345);
    }

    /** The same, for the built-in explorer to decide. */
    @ReliabilityTest(engine = Engine.SPF, minReliability = 0)
    void pure(@Domain(min = 0, max = 999_999_999) int x) {
      assertTrue(x < 500_000_000 && x != 12345);
    }
  }

  private Execution count(boolean crossCheck, String... paths) throws IOException {
    String sample = crossCheck ? "pure" : "half";
    Files.writeString(
        folder.resolve(Samples.class.getName() + "." + sample + ".paths"),
        "labelled-paths 1\n" + String.join("\n", paths));
    return Execution.of(
        Samples.class,
        sample,
        "reliability.probes",
        "false",
        "reliability.spf.pathsDir",
        folder.toString(),
        "reliability.spf.crossCheck",
        String.valueOf(crossCheck));
  }

  private static String reason(Execution execution) {
    return execution.report().at("/greyReasons/0/reason").asText();
  }

  @Test
  void whatNoPathCoversIsGrey() throws IOException {
    Execution execution = count(false, FAILURE + " if x >= 500000000").passed(1);

    assertThat(execution.masses()).isEqualTo("0/1 1/2 1/2");
    assertThat(reason(execution)).isEqualTo("no path covers these inputs");
  }

  @Test
  void pathsThatOverlapAreGrey() throws IOException {
    Execution execution =
        count(
                false,
                FAILURE + " if x >= 500000000",
                "success if x < 300000000",
                "success if x >= 100000000 && x < 500000000")
            .passed(1);

    assertThat(execution.masses()).isEqualTo("0/1 1/2 1/2");
    assertThat(reason(execution)).isEqualTo("the paths on lines 3 and 4 overlap for x = 100000000");
  }

  @Test
  void aPathThatIsWrongAtItsExtremeIsGrey() throws IOException {
    Execution execution =
        count(false, "success if x <= 500000000", "cut if x > 500000000").passed(1);

    assertThat(execution.masses()).isEqualTo("0/1 0/1 1/1");
    assertThat(reason(execution))
        .isEqualTo(
            "for x = 500000000 the path succeeds, but the real JVM throws"
                + " org.opentest4j.AssertionFailedError");
  }

  @Test
  void anotherExceptionThanTheRealOneIsGrey() throws IOException {
    Execution execution = count(false, "failure java.lang.ArithmeticException if x >= 400000000");

    assertThat(execution.masses()).isEqualTo("0/1 0/1 1/1");
    assertThat(reason(execution)).contains("the path throws java.lang.ArithmeticException");
  }

  @Test
  void theCrossCheckShowsAnInputOnWhichTheExplorersDiffer() throws IOException {
    assertThat(count(true, "success if x < 500000000", FAILURE + " if x >= 500000000").message())
        .isEqualTo(
            """
            The explorers differ on x = 12345
              with the built-in explorer the test throws org.opentest4j.AssertionFailedError
              with SPF it succeeds
              on the real JVM it throws org.opentest4j.AssertionFailedError""");
  }

  @Test
  void aMistakeInTheFileNamesItsLine() throws IOException {
    assertThat(count(false, "success if y > 0").error())
        .isInstanceOf(ExtensionConfigurationException.class)
        .hasMessageContaining("half.paths:2: expected");
  }

  @Test
  void aMissingFileIsAnError() {
    assertThat(
            Execution.of(Samples.class, "half", "reliability.spf.pathsDir", folder.toString())
                .error())
        .isInstanceOf(ExtensionConfigurationException.class)
        .hasMessageContaining("reliability.spf.pathsDir: there is no file");
  }
}
