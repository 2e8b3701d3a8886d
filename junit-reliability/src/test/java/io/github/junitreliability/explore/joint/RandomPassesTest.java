package io.github.junitreliability.explore.joint;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.explore.Compiled;
import io.github.junitreliability.explore.Differential;
import io.github.junitreliability.explore.Explored;
import io.github.junitreliability.mechanism.Mechanism;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * The joint search against the real JVM on every input, with each mechanism off in turn. The system
 * properties {@code passes.from} and {@code passes.count} choose other seeds, or more.
 */
@Isolated
class RandomPassesTest {
  private static final long STEPS = 5_000_000;

  @AfterEach
  void switchAllOn() {
    System.clearProperty(Mechanism.OFF);
  }

  @Test
  void agreeWithTheJvm() throws IOException, ReflectiveOperationException {
    long from = Long.getLong("passes.from", 0);
    List<Long> seeds =
        LongStream.range(from, from + Long.getLong("passes.count", 66)).boxed().toList();
    Class<?> generated =
        Compiled.of(seeds.stream().map(RandomPass::of).collect(Collectors.joining()));
    int decided = 0;
    for (long seed : seeds) {
      Mechanism off = Mechanism.values()[(int) (seed % Mechanism.values().length)];
      System.setProperty(Mechanism.OFF, off == Mechanism.JOINT_SEARCH ? "" : off.name());
      Method pass = Explored.method(generated, "pass" + seed);
      for (Explored explored : Explored.jointly(pass, STEPS).stream().toList()) {
        Differential.check(pass, explored);
        decided++;
      }
    }
    assertThat(decided).isGreaterThan(seeds.size() * 2 / 3);
  }
}
