package io.github.junitreliability.benchmarks.domains;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;

/** A colour should keep its green when it is stored as luma and chroma. */
final class Colours {
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void test(
      @Domain(min = 0, max = 255) int red,
      @Domain(min = 0, max = 255) int green,
      @Domain(min = 0, max = 255) int blue) {
    assertTrue(keepsGreen(red, green, blue));
  }

  static Tally loop() {
    long successes = 0;
    for (int red = 0; red < 256; red++) {
      for (int green = 0; green < 256; green++) {
        for (int blue = 0; blue < 256; blue++) {
          successes += keepsGreen(red, green, blue) ? 1 : 0;
        }
      }
    }
    return Tally.uniform(1 << 24, successes);
  }

  private static boolean keepsGreen(int red, int green, int blue) {
    long luma = Math.round(0.299 * red + 0.587 * green + 0.114 * blue);
    long cb = Math.round(-0.168736 * red - 0.331264 * green + 0.5 * blue);
    long cr = Math.round(0.5 * red - 0.418688 * green - 0.081312 * blue);
    return Math.round(luma - 0.344136 * cb - 0.714136 * cr) == green;
  }
}
