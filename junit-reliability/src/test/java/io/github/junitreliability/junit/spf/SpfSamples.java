package io.github.junitreliability.junit.spf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/**
 * Subjects for the SPF engine. Where SPF is known to go wrong, the domain is too large to run input
 * by input and the failure too rare to meet by chance.
 */
class SpfSamples {
  @Retention(RetentionPolicy.RUNTIME)
  @UsageProfile(
      scenarios = {
        "wind <= -11 : 5%",
        "-10 <= wind <= -5 : 10%",
        "-4 <= wind <= 4 : 70%",
        "5 <= wind <= 10 : 10%",
        "else : 5%"
      })
  @interface WeakWind {}

  enum Gear {
    LOW,
    HIGH,
    REVERSE
  }

  record Point(int x) {}

  private static int capacity;
  private int free;

  @BeforeAll
  static void build() {
    capacity = 9;
  }

  @BeforeEach
  void empty() {
    free = capacity;
  }

  @AfterEach
  void isNotOverfull() {
    assertTrue(free >= 0);
  }

  private static int move(int position, int strength, int goal, int wind) {
    int next = position + (goal > position ? strength : -strength) + wind;
    if (next < 0 || next > 15) {
      throw new IllegalStateException("overrun at " + next);
    }
    return next;
  }

  @ReliabilityTest(minReliability = 0)
  @WeakWind
  void smallMove(@Domain(min = 0, max = 30) int goal, @Domain(min = -15, max = 15) int wind) {
    move(0, 1, goal, wind);
  }

  @ReliabilityTest(minReliability = 0)
  @WeakWind
  void largeMove(@Domain(min = 0, max = 30) int goal, @Domain(min = -15, max = 15) int wind) {
    move(0, 10, goal, wind);
  }

  @ReliabilityTest(minReliability = 0.65, minConfidence = 0.98)
  @WeakWind
  void loop(@Domain(min = 0, max = 30) int goal, @Domain(min = -15, max = 15) int wind) {
    int position = 0;
    while (Math.abs(goal - position) > 10) {
      position = move(position, 10, goal, wind);
    }
  }

  @ReliabilityTest
  void deep(@Domain(min = 0, max = 39) int rounds) {
    int done = 0;
    while (done < rounds) {
      done++;
    }
  }

  @ReliabilityTest(minReliability = 0, maxDepth = 3)
  void shallow(@Domain(min = 0, max = 39) int rounds) {
    deep(rounds);
  }

  @ReliabilityTest(minReliability = 0)
  void fixture(@Domain(min = 0, max = 9, minLength = 1, maxLength = 2) short[] parcels) {
    for (short parcel : parcels) {
      free -= parcel;
    }
  }

  @ReliabilityTest(minReliability = 0, allowed = UnsupportedOperationException.class)
  void gears(Gear gear, boolean moving, @Domain(min = 'a', max = 'd') char lane) {
    assumeTrue(lane != 'a');
    switch (gear) {
      case LOW -> throw new UnsupportedOperationException();
      case HIGH -> assertTrue(lane > 'b');
      case REVERSE -> assertFalse(moving);
    }
  }

  @ReliabilityTest(minReliability = 0)
  void list(int x) {
    List<Integer> list = new ArrayList<>();
    list.add(x);
    assertTrue(list.get(0) >= 0);
  }

  @ReliabilityTest(minReliability = 0)
  void overflow(int x) {
    assertTrue(x + 1 > x);
  }

  @ReliabilityTest(minReliability = 0)
  void negativeDivision(@Domain(min = -8, max = 7) int x) {
    assertFalse(x / 4 == 0 && x % 4 < 0);
  }

  @ReliabilityTest(minReliability = 0)
  void bits(int x) {
    assertFalse((x >>> 4 & 3) == 1);
  }

  @ReliabilityTest(minReliability = 0)
  void narrowing(@Domain(min = 0, max = 255) int x) {
    assertTrue((byte) x >= 0);
  }

  @ReliabilityTest(minReliability = 0)
  void longs(@Domain(min = 1, max = 4) long x, @Domain(min = 1, max = 4) long y) {
    assertTrue(x < y);
  }

  @ReliabilityTest(minReliability = 0)
  void largeLongs(@Domain(min = 0, max = (1L << 40) - 1) long x) {
    assertTrue(x < 1L << 39);
  }

  @ReliabilityTest(minReliability = 0)
  void mapKey(int x) {
    assertFalse(new HashMap<>(Map.of(12345, "rare")).containsKey(x));
  }

  @ReliabilityTest(minReliability = 0)
  void capture(int x) {
    Runnable check = () -> assertTrue(x != 12345);
    check.run();
  }

  @ReliabilityTest(minReliability = 0)
  void concatenation(int x) {
    assertFalse(("x" + x).equals("x12345"));
  }

  @ReliabilityTest(minReliability = 0)
  void recordEquals(int x) {
    assertFalse(new Point(x).equals(new Point(12345)));
  }

  @ReliabilityTest(minReliability = 0)
  void refused(@Domain(from = 0, to = 1, step = 0.5) double share) {
    assertEquals(0, share);
  }
}
