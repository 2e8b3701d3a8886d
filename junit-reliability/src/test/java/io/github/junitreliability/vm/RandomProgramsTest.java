package io.github.junitreliability.vm;

import io.github.junitreliability.explore.Compiled;
import io.github.junitreliability.explore.Differential;
import io.github.junitreliability.explore.Explored;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Random programs against the real JVM, on every input. The system properties {@code programs.from}
 * and {@code programs.count} choose other seeds, or more.
 */
class RandomProgramsTest {
  private static final int BATCH = 100;

  @TestFactory
  Stream<DynamicTest> agreeWithTheJvm() {
    long from = Long.getLong("programs.from", 0);
    long batches = Long.getLong("programs.count", 300) / BATCH;
    return LongStream.range(0, batches)
        .mapToObj(
            batch ->
                LongStream.range(from + batch * BATCH, from + (batch + 1) * BATCH).boxed().toList())
        .map(seeds -> DynamicTest.dynamicTest("from seed " + seeds.get(0), () -> check(seeds)));
  }

  private static void check(List<Long> seeds) throws IOException, ReflectiveOperationException {
    Class<?> generated =
        Compiled.of(seeds.stream().map(RandomProgram::of).collect(Collectors.joining()));
    org.junit.jupiter.api.Assertions.assertAll(
        seeds.stream()
            .map(seed -> () -> Differential.check(Explored.method(generated, "program" + seed))));
  }
}
