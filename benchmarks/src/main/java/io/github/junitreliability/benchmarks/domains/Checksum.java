package io.github.junitreliability.benchmarks.domains;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;

/** The bytes of a frame's CRC-16 should differ from the byte that delimits frames. */
final class Checksum {
  private static final int FRAMES = 200_000_000;
  private static final int DELIMITER = 0x7E;
  private static final int[] TABLE = table();

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void test(@Domain(min = 0, max = FRAMES - 1) int frame) {
    assertTrue(needsNoEscape(frame));
  }

  static Tally loop() {
    long successes = 0;
    for (int frame = 0; frame < FRAMES; frame++) {
      successes += needsNoEscape(frame) ? 1 : 0;
    }
    return Tally.uniform(FRAMES, successes);
  }

  private static boolean needsNoEscape(int frame) {
    int crc = 0xFFFF;
    for (int shift = 0; shift < 32; shift += 8) {
      crc = crc >>> 8 ^ TABLE[(crc ^ frame >>> shift) & 0xFF];
    }
    return (crc & 0xFF) != DELIMITER && crc >>> 8 != DELIMITER;
  }

  private static int[] table() {
    int[] table = new int[256];
    for (int i = 0; i < table.length; i++) {
      int crc = i;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc & 1) == 0 ? crc >>> 1 : crc >>> 1 ^ 0x8408;
      }
      table[i] = crc;
    }
    return table;
  }
}
