package io.github.junitreliability.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.count.ModelCounter;
import io.github.junitreliability.count.SlowCount;
import io.github.junitreliability.count.core.ThrottledThread;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.junit.Harnesses;
import io.github.junitreliability.result.Note;
import io.github.junitreliability.result.Result;
import java.time.Duration;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** A bug in the engine is made here by a listener of the counter that throws. */
@Isolated
class EngineFaultTest {
  private static final String FATAL = "io.github.junitreliability.engineFaultsAreFatal";

  static class Samples {
    @ReliabilityTest
    void counts(long a, long b) {
      assertTrue(a / 3 + b / 5 != 918_273_645L || a >= 0 || a < 0);
    }
  }

  private static Result analyse(boolean fatal) {
    Consumer<SlowCount> bug =
        count -> {
          if (count.thread() instanceof ThrottledThread) {
            throw new IllegalStateException("planted", new ArithmeticException("its cause"));
          }
        };
    String before = System.setProperty(FATAL, String.valueOf(fatal));
    ModelCounter.shared().addListener(Duration.ZERO, bug);
    try {
      return Analysed.of(
              Harnesses.task(Samples.class, "counts", Duration.ofSeconds(2), 0, 1),
              true,
              path -> path)
          .get(0);
    } finally {
      ModelCounter.shared().removeListener(bug);
      System.setProperty(FATAL, String.valueOf(before));
    }
  }

  @Test
  void isGreyWithAWarningAndTheWholeTrace() {
    Result result = analyse(false);

    assertThat(result.masses().grey()).isEqualTo(BigFraction.ONE);
    assertThat(result.greyReasons().get(0).reason()).contains("a fault in junit-reliability");
    assertThat(result.notes())
        .filteredOn(Note::warning)
        .singleElement()
        .extracting(Note::text)
        .asString()
        .contains(
            "ENGINE FAULT",
            "planted",
            "Region.split",
            "Caused by: java.lang.ArithmeticException: its cause");
  }

  @Test
  void failsThisProjectsOwnTests() {
    assertThatThrownBy(() -> analyse(true))
        .hasMessage("The engine has a fault")
        .hasRootCauseMessage("its cause");
  }
}
