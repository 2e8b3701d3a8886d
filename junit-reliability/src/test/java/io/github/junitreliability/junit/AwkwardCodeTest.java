package io.github.junitreliability.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Code at the edge of what the tools can take gets a result, and no exception of ours. */
class AwkwardCodeTest {
  static class Samples {
    record Cell(@Domain(min = 0, max = 3) int height, boolean wet) {}

    static class Mute extends RuntimeException {
      @Override
      public String getMessage() {
        throw new IllegalStateException();
      }

      @Override
      public synchronized Throwable getCause() {
        throw new IllegalStateException();
      }
    }

    @ReliabilityTest(minReliability = 0.9)
    void grid(@Domain(length = 200, min = 0, max = 9) int[][] grid) {
      assertTrue(grid[3][4] + grid[199][199] < 18);
    }

    @ReliabilityTest(minReliability = 0.7)
    void records(@Domain(length = 3000) List<Cell> cells) {
      assertTrue(cells.get(2000).height() < 3);
    }

    @ReliabilityTest
    void mute(@Domain(min = 0, max = 9) int x) {
      if (x > 6) {
        throw new Mute();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"grid, 99/100 1/100 0/1", "records, 3/4 1/4 0/1"})
  void largeInputsAreInterpreted(String name, String masses) {
    assertThat(Execution.of(Samples.class, name).passed(1).masses()).isEqualTo(masses);
  }

  @Test
  void anExceptionThatCannotBeWordedIsAFailureLikeAnyOther() {
    Execution run = Execution.of(Samples.class, "mute");

    assertThat(run.masses()).isEqualTo("7/10 3/10 0/1");
    assertThat(run.error().getCause()).hasMessageContaining("Mute: (its getMessage throws");
  }

  /** The first has room for the probes of its calls, and the second has none. */
  @ParameterizedTest
  @CsvSource({"'sum += one;', 9000", "'sum += new int[1].length;', 8150"})
  void aMethodNear64KbRunsForReal(String statement, int times, @TempDir Path folder)
      throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Large.java"),
            """
        public class Large {
          static int one = 1;
          static int sum() { int sum = 0; %s return sum; }
          @io.github.junitreliability.ReliabilityTest(minReliability = 0.5)
          void run(boolean x) { new Throwable().getStackTrace(); if (x && sum() > 0) throw new Error(); }
        }"""
                .formatted(statement.repeat(times)));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-g",
                    "-proc:none",
                    "-cp",
                    System.getProperty("java.class.path"),
                    source.toString()))
        .isZero();
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, usual)) {
      Thread.currentThread().setContextClassLoader(loader);

      assertThat(Execution.of(loader.loadClass("Large"), "run").passed(1).output())
          .contains("Reliability 50%");
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }
}
