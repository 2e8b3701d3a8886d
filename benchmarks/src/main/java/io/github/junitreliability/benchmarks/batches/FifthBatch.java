package io.github.junitreliability.benchmarks.batches;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The fifth thirty. */
final class FifthBatch {

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void snakeCaseHasNoCapitals(@Domain(maxLength = 20, chars = "a-zA-Z") String name) {
    StringBuilder out = new StringBuilder();
    for (char c : name.toCharArray()) {
      if (Character.isUpperCase(c)) {
        out.append('_').append(Character.toLowerCase(c));
      } else {
        out.append(c);
      }
    }
    assertTrue(out.chars().noneMatch(Character::isUpperCase));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void atbashIsItsOwnInverse(@Domain(maxLength = 20, chars = "a-z") String s) {
    assertEquals(s, atbash(atbash(s)));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void palindromesAreRare(@Domain(minLength = 2, maxLength = 20, chars = "a-z") String s) {
    assertNotEquals(s, new StringBuilder(s).reverse().toString());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void extensionHasNoDot(@Domain(maxLength = 20, chars = "a-z.") String file) {
    String extension = file.substring(file.lastIndexOf('.') + 1);
    assertFalse(extension.contains("."));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void hashesOfEqualTextsAgree(@Domain(maxLength = 20, chars = "a-z") String s) {
    assertEquals(s.hashCode(), new String(s.toCharArray()).hashCode());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void zeroPaddingKeepsTheNumber(@Domain(min = 0, max = 99_999_999) int n) {
    assertEquals(n, Integer.parseInt(String.format("%08d", n)));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void wordsJoinBack(@Domain(maxLength = 20, chars = "a-z ") String s) {
    assertTrue(String.join(" ", s.trim().split(" +")).length() <= s.length());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void xorChecksumNoticesAFlip(
      @Domain(minLength = 1, maxLength = 20) byte[] data, @Domain(min = 0, max = 7) int bit) {
    int before = 0;
    for (byte b : data) {
      before ^= b;
    }
    data[0] ^= (byte) (1 << bit);
    int after = 0;
    for (byte b : data) {
      after ^= b;
    }
    assertNotEquals(before, after);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void varintRoundTrips(@Domain(min = 0) long n) {
    ByteBuffer buffer = ByteBuffer.allocate(10);
    long rest = n;
    for (; rest >= 128; rest >>>= 7) {
      buffer.put((byte) (rest | 128));
    }
    buffer.put((byte) rest).flip();
    long back = 0;
    for (int shift = 0; buffer.hasRemaining(); shift += 7) {
      back |= (long) (buffer.get() & 127) << shift;
    }
    assertEquals(n, back);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void firstUniqueLetterExists(@Domain(minLength = 1, maxLength = 20, chars = "a-z") String s) {
    int[] counts = new int[26];
    s.chars().forEach(c -> counts[c - 'a']++);
    assertTrue(counts[s.charAt(0) - 'a'] >= 1);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void selectionSortSorts(@Domain(maxLength = 20) int[] a) {
    for (int i = 0; i < a.length; i++) {
      int least = i;
      for (int j = i + 1; j < a.length; j++) {
        if (a[j] < a[least]) {
          least = j;
        }
      }
      int moved = a[i];
      a[i] = a[least];
      a[least] = moved;
    }
    for (int i = 1; i < a.length; i++) {
      assertTrue(a[i - 1] <= a[i]);
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void distinctStreamIsNoLonger(@Domain(maxLength = 20, min = 0, max = 100) List<Integer> list) {
    assertTrue(list.stream().distinct().count() <= list.size());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void topThreeAreTheGreatest(@Domain(minLength = 3, maxLength = 20) List<Integer> list) {
    List<Integer> top = list.stream().sorted(Comparator.reverseOrder()).limit(3).toList();
    assertEquals(Collections.max(list), top.get(0));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void movingAverageStaysInRange(
      @Domain(minLength = 3, maxLength = 20, min = 0, max = 1000) int[] a) {
    int window = a[0] + a[1];
    for (int i = 2; i < a.length; i++) {
      window += a[i];
      assertTrue(window / 3 <= 1000);
      window -= a[i - 2];
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void trappedWaterIsNotNegative(@Domain(maxLength = 20, min = 0, max = 10_000) int[] heights) {
    int water = 0;
    for (int i = 0; i < heights.length; i++) {
      int left = IntStream.of(heights).limit(i + 1).max().orElse(0);
      int right = IntStream.of(heights).skip(i).max().orElse(0);
      water += Math.min(left, right) - heights[i];
    }
    assertTrue(water >= 0);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void robberTakesAtLeastTheBestHouse(
      @Domain(minLength = 1, maxLength = 20, min = 0, max = 10_000) int[] houses) {
    int with = 0;
    int without = 0;
    for (int house : houses) {
      int best = Math.max(with, without);
      with = without + house;
      without = best;
    }
    assertTrue(Math.max(with, without) >= houses[0]);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void retriesStopAtThreeFailuresInARow(@Domain(length = 20) boolean[] succeeds) {
    int failures = 0;
    for (boolean ok : succeeds) {
      failures = ok ? 0 : failures + 1;
      assertTrue(failures < 3);
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void undoRestoresTheTotal(@Domain(maxLength = 20, min = -1000, max = 1000) List<Integer> edits) {
    Deque<Integer> history = new ArrayDeque<>();
    int total = 0;
    for (int edit : edits) {
      history.push(total);
      total += edit;
    }
    while (!history.isEmpty()) {
      total = history.pop();
    }
    assertEquals(0, total);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void twoSumFindsAPair(
      @Domain(maxLength = 20, min = 0, max = 1000) int[] a,
      @Domain(min = 0, max = 2000) int target) {
    Map<Integer, Integer> seen = new HashMap<>();
    for (int i = 0; i < a.length; i++) {
      Integer j = seen.get(target - a[i]);
      if (j != null) {
        assertEquals(target, a[i] + a[j]);
        return;
      }
      seen.put(a[i], i);
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void lifeCellNeedsNeighbours(@Domain(length = 5) boolean[][] grid) {
    int alive = 0;
    for (int row = 1; row <= 3; row++) {
      for (int column = 1; column <= 3; column++) {
        alive += grid[row][column] && (row != 2 || column != 2) ? 1 : 0;
      }
    }
    assertFalse(alive == 3 || (alive == 2 && grid[2][2]));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void tipIsAtMostAQuarter(
      @Domain(from = 0.01, to = 1_000_000, step = 0.01) BigDecimal bill,
      @Domain(min = 0, max = 25) int percent) {
    BigDecimal tip = bill.multiply(BigDecimal.valueOf(percent, 2)).setScale(2, RoundingMode.DOWN);
    assertTrue(tip.multiply(BigDecimal.valueOf(4)).compareTo(bill) <= 0);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void unitPriceTimesCountIsClose(
      @Domain(from = 0, to = 1_000_000, step = 0.01) BigDecimal total,
      @Domain(min = 1, max = 10_000) int count) {
    BigDecimal n = BigDecimal.valueOf(count);
    assertTrue(total.divide(n, 2, RoundingMode.FLOOR).multiply(n).compareTo(total) <= 0);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void bigSquareIsNotNegative(long a, long b) {
    BigInteger d = BigInteger.valueOf(a).subtract(BigInteger.valueOf(b));
    assertTrue(d.multiply(d).signum() >= 0);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void floorModIsBelowItsDivisor(int a, @Domain(min = 1) int b) {
    int rest = Math.floorMod(a, b);
    assertTrue(0 <= rest && rest < b);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void nextPowerOfTwoIsEnough(@Domain(min = 1, max = 1 << 30) int n) {
    int power = n == 1 ? 1 : Integer.highestOneBit(n - 1) << 1;
    assertTrue(power >= n && power / 2 < n);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void reversedDigitsFitAnInt(@Domain(min = 0) int n) {
    long reversed = 0;
    for (int rest = n; rest > 0; rest /= 10) {
      reversed = reversed * 10 + rest % 10;
    }
    assertTrue(reversed <= Integer.MAX_VALUE);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void bodyMassIndexIsPositive(
      @Domain(from = 30, to = 200, step = 0.01) double kilos,
      @Domain(from = 1, to = 2.2, step = 0.0001) double metres) {
    assertTrue(kilos / (metres * metres) > 5);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void weekStartsOnAMonday(@Domain(range = "1970-01-01..2099-12-31") LocalDate day) {
    assertEquals(DayOfWeek.MONDAY, day.minusDays(day.getDayOfWeek().getValue() - 1).getDayOfWeek());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void offsetKeepsTheInstant(
      @Domain(range = "2000-01-01T00:00:00Z..2050-01-01T00:00:00Z") Instant time,
      @Domain(min = -12, max = 14) int hours) {
    assertEquals(time, time.atOffset(ZoneOffset.ofHours(hours)).toInstant());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void parkingFeeGrowsWithTime(
      @Domain(range = "PT0S..P30D") Duration stay, @Domain(min = 0, max = 600) int minutes) {
    assertTrue(fee(stay) <= fee(stay.plusMinutes(minutes)));
  }

  private static String atbash(String s) {
    return s.chars()
        .mapToObj(c -> String.valueOf((char) ('z' - (c - 'a'))))
        .collect(Collectors.joining());
  }

  private static long fee(Duration stay) {
    long hours = (stay.toMinutes() + 59) / 60;
    return hours / 24 * 2000 + Math.min(2000, hours % 24 * 250);
  }
}
