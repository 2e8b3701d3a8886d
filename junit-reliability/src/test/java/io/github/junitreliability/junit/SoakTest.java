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
import java.util.function.ToLongFunction;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs 1,000 different reliability tests in one JVM, five times over with new constants, so that
 * the caches never stop taking entries. The first pass also decodes each method, which is kept as
 * long as its class; after that nothing may grow. It takes minutes, so it needs -Dsoak=true.
 */
@EnabledIfSystemProperty(named = "soak", matches = "true")
class SoakTest {
  private static final int CLASSES = 20;
  private static final int TESTS_PER_CLASS = 50;
  private static final int PASSES = 5;
  private static final long MOST_HEAP = 128L << 20;

  private static final String TEST =
      """
      @ReliabilityTest(minReliability = 0, minConfidence = 1)
      @UsageProfile(scenarios = {"x < %1$d : 0.9", "else : 0.1"})
      void test%1$d(
          @Domain(name = "x", min = 0, max = 9999) int x, @Domain(min = 0, max = %1$d) int y)
          throws Exception {
        int n = %1$d + 1000 * Integer.parseInt(System.getProperty("soak.pass"));
        %2$s
      }
      """;

  /** Many paths, a sum of draws, a product, threads, and real runs that leave state behind. */
  private static final List<String> BODIES =
      List.of(
          """
          List<Integer> parts = new ArrayList<>(List.of(x, y, n, 2 * y + n, x - n));
          parts.sort(null);
          assert parts.get(2) + 2 * parts.get(4) < 15_000 + n : "test " + x;
          """,
          """
          int sum = x + y;
          for (int i = 0; i < 4; i++) sum += Usage.between(0, 500 + n / 8 + i);
          assert sum < 5000 + n;
          """,
          "assert x * y % (n + 7) != 1;",
          """
          int[] total = {0};
          Thread other = new Thread(() -> total[0] += x);
          other.start();
          total[0] += y;
          other.join();
          assert total[0] > n;
          """,
          """
          if (x < 2 && y < 2) assert !new java.io.File("none" + n).exists() && ++runs == x;
          """);

  private record Footprint(long kilobytes, int classes, int threads) {
    static Footprint now() {
      System.gc();
      return new Footprint(
          ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 10,
          ManagementFactory.getClassLoadingMXBean().getLoadedClassCount(),
          ManagementFactory.getThreadMXBean().getThreadCount());
    }
  }

  @Test
  void heapClassesAndThreadsLevelOff(@TempDir Path folder) throws Exception {
    assertThat(Runtime.getRuntime().maxMemory())
        .as("the caches fill up in time only in a small heap, such as -Xmx128m")
        .isLessThanOrEqualTo(MOST_HEAP);
    compile(folder);
    List<List<Footprint>> passes = new ArrayList<>();
    ClassLoader original = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, original)) {
      Thread.currentThread().setContextClassLoader(loader);
      for (int pass = 0; pass < PASSES; pass++) {
        passes.add(run(pass, loader));
      }
    } finally {
      Thread.currentThread().setContextClassLoader(original);
      System.clearProperty("soak.pass");
    }

    assertThat(growth(passes, Footprint::kilobytes)).isLessThan(2048);
    assertThat(growth(passes, Footprint::classes)).isLessThan(50);
    assertThat(growth(passes, Footprint::threads)).isLessThan(4);
  }

  private static List<Footprint> run(int pass, ClassLoader loader) throws ClassNotFoundException {
    System.setProperty("soak.pass", String.valueOf(pass));
    List<Footprint> footprints = new ArrayList<>();
    for (int i = 0; i < CLASSES; i++) {
      Execution.ofAll(loader.loadClass("Soak" + i)).passed(TESTS_PER_CLASS);
      footprints.add(Footprint.now());
      int tests = (pass * CLASSES + i + 1) * TESTS_PER_CLASS;
      System.out.println(tests + " tests: " + footprints.get(i));
    }
    return footprints;
  }

  /** Compares peaks, two passes at a time, since a cache that is full drops half of itself. */
  private static long growth(List<List<Footprint>> passes, ToLongFunction<Footprint> measure) {
    return peak(passes.subList(3, 5), measure) - peak(passes.subList(1, 3), measure);
  }

  private static long peak(List<List<Footprint>> passes, ToLongFunction<Footprint> measure) {
    return passes.stream().flatMap(List::stream).mapToLong(measure).max().orElseThrow();
  }

  private static void compile(Path folder) throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-cp", System.getProperty("java.class.path")));
    for (int i = 0; i < CLASSES; i++) {
      StringBuilder source =
          new StringBuilder("import io.github.junitreliability.*;\nimport java.util.*;\n");
      source.append("class Soak").append(i).append(" {\nstatic int runs;\n");
      for (int test = 1; test <= TESTS_PER_CLASS; test++) {
        String body = BODIES.get(test % BODIES.size());
        source.append(String.format(Locale.ROOT, TEST, i * TESTS_PER_CLASS + test, body));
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
