package io.github.junitreliability.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;

/** Subjects that are too large to keep as source. */
final class Generated {
  static final Path CLASSES = Path.of("benchmarks", "target", "classes");

  private static final List<String> BODIES =
      List.of(
          "assertTrue(Math.max(a, b) >= a - %d);",
          "assertTrue(a / (b + %d) < 90);",
          "int y = a * %d; if (a > b) { y -= b; } assertTrue(y >= 0);",
          "assertEquals(a + b + %1$d, %1$d + b + a);",
          "if (a %% 4 == 0 && b != %d) { assertTrue(a + b < 195); }");

  private Generated() {}

  /** Compiles a class of small tests, no two with the same domains, and returns its name. */
  static String smallTests(int count) throws IOException {
    StringBuilder source =
        new StringBuilder(
            "import static org.junit.jupiter.api.Assertions.*; import io.github.junitreliability.*; class SmallTests {\n");
    for (int i = 0; i < count; i++) {
      source
          .append(
              "@ReliabilityTest(minReliability = 0.5, minConfidence = 1) void test%d".formatted(i))
          .append(
              "(@Domain(min = 0, max = %d) int a, @Domain(min = 0, max = 100) int b) {"
                  .formatted(100 + i))
          .append(BODIES.get(i % BODIES.size()).formatted(1 + i % 7))
          .append("}\n");
    }
    Path file = Files.writeString(CLASSES.resolve("SmallTests.java"), source + "}");
    if (ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-g", "-proc:none", file.toString())
        != 0) {
      throw new IOException(file + " does not compile");
    }
    return "SmallTests";
  }
}
