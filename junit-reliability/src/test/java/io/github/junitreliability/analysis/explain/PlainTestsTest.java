package io.github.junitreliability.analysis.explain;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.Domain;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.InputSpace;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.UUID;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** Compiles the tests that are offered, and compares what they pass with the input itself. */
public class PlainTestsTest {
  /** The generated class extends it, as if it were pasted there. */
  public static class Subject {
    public enum Tier {
      BASIC,
      GOLD
    }

    public record Item(
        @Domain(maxLength = 3, chars = "a'\"\\\n€") String name,
        @Domain(nulls = 0.3) Tier tier,
        short count) {}

    public final List<Object[]> calls = new ArrayList<>();

    public void every(
        @Domain(maxLength = 2) List<Item> items,
        @Domain(maxLength = 2, min = 0, max = 9) Set<Integer> set,
        @Domain(maxLength = 2, min = 0, max = 9) SortedMap<Long, Byte> map,
        @Domain(maxLength = 2) List<int[]> arrays,
        @Domain Optional<Tier> optional,
        @Domain(range = "0..1e30 step 0.01") BigDecimal wide,
        @Domain(range = "2025-01-01T00:00:00Z..2026-01-01T00:00:00Z") Instant time,
        @Domain(pattern = "[a-c]{1,2}|x[0-9]") String code,
        @Domain UUID id,
        @Domain(from = -1, to = 1) float real,
        char letter) {
      calls.add(
          new Object[] {items, set, map, arrays, optional, wide, time, code, id, real, letter});
    }
  }

  @Test
  void aPlainTestPassesTheVeryInput(@TempDir Path folder) throws Exception {
    Method method =
        ReflectionSupport.findMethods(
                Subject.class, it -> it.getName().equals("every"), HierarchyTraversalMode.TOP_DOWN)
            .get(0);
    InputSpace space = InputSpace.of(Subject.class, method);
    PlainTests tests = new PlainTests(method);
    Random random = new Random(5);
    List<Input> inputs = new ArrayList<>();
    StringBuilder source = new StringBuilder("package " + Subject.class.getPackageName() + ";");
    source.append(
        "import java.util.*; import java.math.*; import java.time.*; import org.junit.jupiter.api.Test;");
    source.append("public class Pasted extends PlainTestsTest.Subject { public Pasted() {");
    StringBuilder methods = new StringBuilder();
    for (int i = 1; i <= 25; i++) {
      inputs.add(space.inputAt(Region.all().sample(space.variables(), random)));
      methods.append(tests.of(inputs.get(i - 1), List.of()));
      source.append("everyExample").append(i == 1 ? "" : i).append("();");
    }
    Path file = Files.writeString(folder.resolve("Pasted.java"), source + "}" + methods + "}");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-encoding",
                    "UTF-8",
                    "-d",
                    folder.toString(),
                    file.toString()))
        .isZero();

    ClassLoader own = getClass().getClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, own)) {
      Subject pasted =
          (Subject)
              loader
                  .loadClass(Subject.class.getPackageName() + ".Pasted")
                  .getConstructor()
                  .newInstance();
      for (int i = 0; i < inputs.size(); i++) {
        assertThat(text(pasted.calls.get(i)))
            .isEqualTo(text(inputs.get(i).arguments(own).toArray()));
      }
    }
  }

  private static String text(Object[] arguments) {
    arguments[3] = ((List<?>) arguments[3]).toArray();
    return Arrays.deepToString(arguments);
  }
}
