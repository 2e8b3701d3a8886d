package io.github.junitreliability.explore.threads;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.Scheduling;
import io.github.junitreliability.explore.Compiled;
import io.github.junitreliability.explore.Explored;
import io.github.junitreliability.mechanism.Mechanism;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * The reduced search against that of all schedules, with each reduction off in turn. The system
 * properties {@code programs.from} and {@code programs.count} choose other seeds, or more.
 */
@Isolated
class ReductionsTest {
  private static final List<Mechanism> REDUCTIONS =
      List.of(
          Mechanism.POSTPONED_WAITS,
          Mechanism.SYMMETRY,
          Mechanism.SIMPLIFIED_POOLS,
          Mechanism.PARTIAL_ORDER);

  @AfterEach
  void switchAllOn() {
    System.clearProperty(Mechanism.OFF);
  }

  @Test
  void noOutcomeIsLostOrAdded() throws IOException, ClassNotFoundException {
    long from = Long.getLong("programs.from", 0);
    List<Long> seeds =
        LongStream.range(from, from + Long.getLong("programs.count", 10)).boxed().toList();
    Class<?> generated =
        Compiled.of(
            RandomSynchronisers.MEMBERS
                + seeds.stream()
                    .map(
                        seed ->
                            RandomSynchronisers.of(seed, false)
                                + RandomSynchronisers.of(seed, true))
                    .collect(Collectors.joining()));
    Set<List<String>> seen = new HashSet<>();
    for (long seed : seeds) {
      for (Scheduling measure : List.of(Scheduling.EVERY, Scheduling.SOME)) {
        Method program =
            Explored.method(
                generated, "program" + seed + (measure == Scheduling.SOME ? "Some" : "Every"));
        List<String> expected = outcomes(Explored.unreduced(program), measure);

        seen.add(expected);
        // Random schedules would cover for a reduction that loses one.
        for (String off :
            List.of(
                "RANDOM_SCHEDULES",
                "RANDOM_SCHEDULES," + REDUCTIONS.get((int) (seed % REDUCTIONS.size())),
                "")) {
          System.setProperty(Mechanism.OFF, off);
          assertThat(outcomes(Explored.reduced(program, measure), measure))
              .as(
                  "%s without %s: %s",
                  measure, off, RandomSynchronisers.of(seed, measure == Scheduling.SOME))
              .isEqualTo(expected);
        }
      }
    }
    assertThat(seen).hasSizeGreaterThan(Math.min(20, seeds.size() / 2));
  }

  /** For each input, how it ends by a measure. */
  private static List<String> outcomes(Explored explored, Scheduling measure) {
    List<String> outcomes = new ArrayList<>();
    for (LabelledPath path : explored.paths) {
      Outcome.Scheduled both = (Outcome.Scheduled) path.outcome();
      String kind =
          (measure == Scheduling.EVERY ? both.every() : both.some()).getClass().getSimpleName();
      path.region()
          .enumerate(explored.inputs.variables(), 100)
          .orElseThrow()
          .forEach(point -> outcomes.add(point.values().values() + kind));
    }
    return outcomes.stream().sorted().toList();
  }
}
