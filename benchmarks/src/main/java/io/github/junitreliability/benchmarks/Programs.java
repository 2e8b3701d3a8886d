package io.github.junitreliability.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;

/** The subjects that measure exploring, rather than counting. */
final class Programs {
  static final int LARGEST_AMOUNT = 999_999_999;

  @ReliabilityTest
  void sort(@Domain(length = 8, min = -100, max = 100) int[] values) {
    assertSorts(values);
  }

  /** 7! × 4! paths. */
  @ReliabilityTest
  void fewerPaths(
      @Domain(length = 7, min = -100, max = 100) int[] a,
      @Domain(length = 4, min = -100, max = 100) int[] b) {
    assertSorts(a, b);
  }

  /** 7! × 5! × 2! paths. */
  @ReliabilityTest
  void manyPaths(
      @Domain(length = 7, min = -100, max = 100) int[] a,
      @Domain(length = 5, min = -100, max = 100) int[] b,
      @Domain(length = 2, min = -100, max = 100) int[] c) {
    assertSorts(a, b, c);
  }

  /** Checks last, so that every order stays live and no two paths can merge. */
  private static void assertSorts(int[]... arrays) {
    for (int[] values : arrays) {
      for (int i = 1; i < values.length; i++) {
        int value = values[i];
        int j = i;
        for (; j > 0 && values[j - 1] > value; j--) {
          values[j] = values[j - 1];
        }
        values[j] = value;
      }
    }
    for (int[] values : arrays) {
      for (int i = 1; i < values.length; i++) {
        assertTrue(values[i - 1] <= values[i]);
      }
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void loop(int x) {
    int s = 0;
    for (int i = 0; i < 10_000_000; i++) {
      s += i ^ (s >> 3);
    }
    assertNotEquals(s, x);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void rareDivisor(
      @Domain(min = 0, max = LARGEST_AMOUNT) int income,
      @Domain(min = 0, max = LARGEST_AMOUNT) int cost) {
    assertNotEquals(0, margin(income, cost));
  }

  static int margin(int income, int cost) {
    return income - cost - 1_234_567;
  }

  @ReliabilityTest
  void clamp(int x) {
    int percent = x < 0 ? 0 : x > 100 ? 100 : x;
    assertTrue(percent >= 0 && percent <= 100);
  }

  @ReliabilityTest(minReliability = 0.99, minConfidence = 1)
  void sign(int x) {
    assertTrue(Math.abs(x) >= 0);
  }

  @ReliabilityTest(minReliability = 0.9, minConfidence = 1)
  void ratio(@Domain(min = 0, max = 99) int parts) {
    assertTrue(100 / parts >= 1);
  }

  @ReliabilityTest(minReliability = 0.9, minConfidence = 1)
  void leapYear(@Domain(min = 1600, max = 2399) int year) {
    assertEquals(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0), year % 4 == 0);
  }

  @ReliabilityTest(minReliability = 0.5, minConfidence = 1)
  void distance(@Domain(min = 0, max = 999) int from, @Domain(min = 0, max = 999) int to) {
    assertTrue(Math.abs(to - from) < 500);
  }

  @ReliabilityTest(minReliability = 0.5, minConfidence = 1)
  void grade(@Domain(min = 0, max = 100) int points) {
    assertNotEquals('F', points >= 90 ? 'A' : points >= 70 ? 'B' : points >= 40 ? 'C' : 'F');
  }
}
