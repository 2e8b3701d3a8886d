package io.github.junitreliability.junit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Runs 1,000 different reliability tests in one JVM. It takes minutes, so it needs -Dsoak=true. */
@EnabledIfSystemProperty(named = "soak", matches = "true")
class SoakTest {
  private static final int CLASSES = 20;
  private static final int TESTS_PER_CLASS = 50;
  private static final int WARM_UP_CLASSES = 4;

  /** No two tests share a condition, and each has a failure for the self-check to run. */
  private static final String TEST =
      """
      @ReliabilityTest(minReliability = 0, minConfidence = 1)
      @UsageProfile(scenarios = {"x < %1$d : 0.9", "else : 0.1"})
      void test%1$d(
          @Domain(name = "x", min = 0, max = 9999) int x, @Domain(min = 0, max = %1$d) int y) {
        java.util.List<Integer> parts = new java.util.ArrayList<>(java.util.List.of(x, y, %1$d));
        parts.sort(null);
        if (parts.get(1) + 2 * parts.get(2) > 15_000 + %1$d) {
          throw new IllegalStateException("test%1$d " + x);
        }
      }
      """;

  private record Footprint(long megabytes, int classes, int threads) {
    static Footprint now() {
      System.gc();
      return new Footprint(
          ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
          ManagementFactory.getClassLoadingMXBean().getLoadedClassCount(),
          ManagementFactory.getThreadMXBean().getThreadCount());
    }
  }

  @Test
  void heapClassesAndThreadsStayBounded(@TempDir Path folder) throws Exception {
    compile(folder);
    List<Footprint> footprints = new ArrayList<>();
    ClassLoader original = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, original)) {
      Thread.currentThread().setContextClassLoader(loader);
      for (int i = 0; i < CLASSES; i++) {
        Execution.ofAll(loader.loadClass("Soak" + i)).passed(TESTS_PER_CLASS);
        footprints.add(Footprint.now());
        System.out.println((i + 1) * TESTS_PER_CLASS + " tests: " + footprints.get(i));
      }
    } finally {
      Thread.currentThread().setContextClassLoader(original);
    }

    Footprint warm = footprints.get(WARM_UP_CLASSES - 1);
    Footprint last = footprints.get(CLASSES - 1);
    assertThat(last.megabytes()).isLessThan(warm.megabytes() + 32);
    assertThat(last.classes()).isLessThan(warm.classes() + 400);
    assertThat(last.threads()).isLessThan(warm.threads() + 4);
  }

  private static void compile(Path folder) throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-cp", System.getProperty("java.class.path")));
    for (int i = 0; i < CLASSES; i++) {
      StringBuilder source = new StringBuilder("import io.github.junitreliability.*;\n");
      source.append("class Soak").append(i).append(" {\n");
      for (int test = 1; test <= TESTS_PER_CLASS; test++) {
        source.append(String.format(Locale.ROOT, TEST, i * TESTS_PER_CLASS + test));
      }
      Path file = Files.writeString(folder.resolve("Soak" + i + ".java"), source.append("}"));
      arguments.add(file.toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
  }
}
