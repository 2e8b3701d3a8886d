package io.github.junitreliability.benchmarks.bugs;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.junit.jupiter.api.function.Executable;

/** How jqwik searches. Its edge cases and its bias towards small values are left as they are. */
final class Search {
  static final int TRIES = 1000;
  static final String SEED = "1";

  private Search() {}

  /** Fails a try that hangs. Turn shrinking off, since each hung try keeps a thread busy. */
  static void withTimeout(Executable attempt) {
    assertTimeoutPreemptively(Duration.ofSeconds(1), attempt);
  }

  /** Strings of up to 20 of the given characters. */
  static Arbitrary<String> strings(String characters) {
    return Arbitraries.strings().withChars(characters).ofMaxLength(20);
  }
}
