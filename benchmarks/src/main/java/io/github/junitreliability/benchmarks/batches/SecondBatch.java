package io.github.junitreliability.benchmarks.batches;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/** The second thirty. */
final class SecondBatch {

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void anagramOfItsReverse(@Domain(maxLength = 20, chars = "a-z") String s) {
    int[] counts = new int[26];
    for (char c : s.toCharArray()) {
      counts[c - 'a']++;
    }
    for (char c : new StringBuilder(s).reverse().toString().toCharArray()) {
      counts[c - 'a']--;
    }
    for (int count : counts) {
      assertEquals(0, count);
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void bracketsBalance(@Domain(maxLength = 20, chars = "()") String s) {
    int depth = 0;
    for (char c : s.toCharArray()) {
      depth += c == '(' ? 1 : -1;
      assertTrue(depth >= 0);
    }
    assertEquals(0, depth);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void rot13IsItsOwnInverse(@Domain(maxLength = 20, chars = "a-zA-Z0-9 ") String s) {
    assertEquals(s, rot13(rot13(s)));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void hexRoundTrips(@Domain(maxLength = 20) byte[] data) {
    assertArrayEquals(data, HexFormat.of().parseHex(HexFormat.of().formatHex(data)));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void replacingRemovesAll(@Domain(maxLength = 20, chars = "a-z ") String s) {
    assertFalse(s.replace(' ', '_').contains(" "));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void hammingIsSymmetric(
      @Domain(length = 20, chars = "ACGT") String a,
      @Domain(length = 20, chars = "ACGT") String b) {
    assertEquals(hamming(a, b), hamming(b, a));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void wordsAreFewerThanLetters(@Domain(maxLength = 20, chars = "a-z ") String s) {
    int words = 0;
    boolean inside = false;
    for (char c : s.toCharArray()) {
      if (c != ' ' && !inside) {
        words++;
      }
      inside = c != ' ';
    }
    assertTrue(words <= 3);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void comparisonIsAntisymmetric(
      @Domain(maxLength = 20, chars = "a-z") String a,
      @Domain(maxLength = 20, chars = "a-z") String b) {
    assertEquals(Integer.signum(a.compareTo(b)), -Integer.signum(b.compareTo(a)));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void paddingReachesTheWidth(
      @Domain(maxLength = 20, chars = "a-z") String s, @Domain(min = 0, max = 30) int width) {
    StringBuilder out = new StringBuilder(s);
    while (out.length() < width) {
      out.insert(0, ' ');
    }
    assertEquals(s, out.toString().strip());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void isbnNoticesAWrongDigit(
      @Domain(length = 10, min = 0, max = 9) int[] digits,
      @Domain(min = 0, max = 9) int at,
      @Domain(min = 0, max = 9) int digit) {
    assumeTrue(digits[at] != digit);
    int before = isbn(digits);
    digits[at] = digit;
    assertNotEquals(before, isbn(digits));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void binarySearchFindsAnElement(@Domain(minLength = 1, maxLength = 20) int[] a) {
    int wanted = a[0];
    Arrays.sort(a);
    assertEquals(wanted, a[Arrays.binarySearch(a, wanted)]);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void insertionSortSorts(@Domain(maxLength = 20) int[] a) {
    for (int i = 1; i < a.length; i++) {
      for (int j = i; j > 0 && a[j - 1] > a[j]; j--) {
        int moved = a[j];
        a[j] = a[j - 1];
        a[j - 1] = moved;
      }
    }
    for (int i = 1; i < a.length; i++) {
      assertTrue(a[i - 1] <= a[i]);
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void minimumIsNoMoreThanMaximum(@Domain(minLength = 1, maxLength = 20) List<Integer> list) {
    assertTrue(Collections.min(list) <= Collections.max(list));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void rotatingThereAndBack(
      @Domain(maxLength = 20) List<Integer> list, @Domain(min = -100, max = 100) int by) {
    List<Integer> copy = new ArrayList<>(list);
    Collections.rotate(copy, by);
    Collections.rotate(copy, -by);
    assertEquals(list, copy);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void removingLeavesNone(
      @Domain(maxLength = 20, min = 0, max = 50) List<Integer> list,
      @Domain(min = 0, max = 50) int unwanted) {
    List<Integer> copy = new ArrayList<>(list);
    copy.removeIf(x -> x == unwanted);
    assertFalse(copy.contains(unwanted));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void accountIsNeverOverdrawn(@Domain(maxLength = 20, min = -100_000, max = 100_000) int[] moves) {
    long balance = 0;
    for (int move : moves) {
      if (balance + move >= 0) {
        balance += move;
      }
    }
    assertTrue(balance >= 0);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void bestProfitIsNotNegative(
      @Domain(minLength = 1, maxLength = 20, min = 1, max = 1_000_000) int[] prices) {
    int lowest = prices[0];
    int profit = 0;
    for (int price : prices) {
      lowest = Math.min(lowest, price);
      profit = Math.max(profit, price - lowest);
    }
    assertTrue(profit >= prices[prices.length - 1] - prices[0]);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void frequenciesAddUp(@Domain(maxLength = 20, chars = "a-z") String s) {
    Map<Character, Integer> seen = new HashMap<>();
    for (char c : s.toCharArray()) {
      seen.merge(c, 1, Integer::sum);
    }
    assertEquals(s.length(), seen.values().stream().mapToInt(n -> n).sum());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void heapYieldsTheLeast(@Domain(minLength = 1, maxLength = 20) List<Integer> list) {
    PriorityQueue<Integer> heap = new PriorityQueue<>();
    list.forEach(heap::add);
    int least = heap.peek();
    list.forEach(each -> assertTrue(least <= each));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void bowlingScoreIsAtMost300(@Domain(length = 21, min = 0, max = 10) int[] rolls) {
    int score = 0;
    int at = 0;
    for (int frame = 0; frame < 10; frame++) {
      if (rolls[at] == 10) {
        score += 10 + rolls[at + 1] + rolls[at + 2];
        at++;
      } else if (rolls[at] + rolls[at + 1] == 10) {
        score += 10 + rolls[at + 2];
        at += 2;
      } else {
        score += rolls[at] + rolls[at + 1];
        at += 2;
      }
    }
    assertTrue(score <= 300);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void sharesAddUpToTheBill(
      @Domain(min = 0, max = 100_000_000) long cents, @Domain(min = 1, max = 20) int people) {
    long sum = 0;
    for (int i = 0; i < people; i++) {
      sum += cents / people + (i < cents % people ? 1 : 0);
    }
    assertEquals(cents, sum);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void taxGrowsWithIncome(
      @Domain(min = 0, max = 100_000_000) long income,
      @Domain(min = 0, max = 1_000_000) long raise) {
    assertTrue(tax(income) <= tax(income + raise));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void netAndVatMakeGross(@Domain(from = 0, to = 1_000_000, step = 0.01) BigDecimal gross) {
    BigDecimal net = gross.divide(new BigDecimal("1.19"), 2, RoundingMode.HALF_UP);
    BigDecimal vat = net.multiply(new BigDecimal("0.19")).setScale(2, RoundingMode.HALF_UP);
    assertEquals(0, gross.compareTo(net.add(vat)));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void celsiusRoundTrips(@Domain(from = -273, to = 10_000, step = 0.001) double celsius) {
    assertEquals(celsius, (celsius * 9 / 5 + 32 - 32) * 5 / 9, 1e-9);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void midpointLiesBetween(int low, int high) {
    assumeTrue(0 <= low && low <= high);
    int middle = (low + high) >>> 1;
    assertTrue(low <= middle && middle <= high);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void overlapIsSymmetric(long a, long b, long c, long d) {
    assumeTrue(a < b && c < d);
    assertEquals(a < d && c < b, Math.max(a, c) < Math.min(b, d));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void romanNumeralsAreShort(@Domain(min = 1, max = 3999) int n) {
    int[] values = {1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1};
    String[] signs = "M CM D CD C XC L XL X IX V IV I".split(" ");
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < values.length; i++) {
      for (; n >= values[i]; n -= values[i]) {
        out.append(signs[i]);
      }
    }
    assertTrue(out.length() <= 12);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void digitSumKeepsTheRemainder(@Domain(min = 0) int n) {
    int sum = 0;
    for (int rest = n; rest > 0; rest /= 10) {
      sum += rest % 10;
    }
    assertEquals(n % 9, sum % 9);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void nextWorkingDayIsNoWeekend(@Domain(range = "1970-01-01..2099-12-31") LocalDate day) {
    LocalDate next = day.plusDays(1);
    while (next.getDayOfWeek().getValue() > 5) {
      next = next.plusDays(1);
    }
    assertTrue(ChronoUnit.DAYS.between(day, next) <= 3);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void clockPartsMakeTheDuration(@Domain(min = 0, max = 10_000_000_000L) long millis) {
    Duration d = Duration.ofMillis(millis);
    assertEquals(
        d,
        Duration.ofHours(d.toHours())
            .plusMinutes(d.toMinutesPart())
            .plusSeconds(d.toSecondsPart())
            .plusMillis(d.toMillisPart()));
  }

  private static String rot13(String s) {
    char[] out = s.toCharArray();
    for (int i = 0; i < out.length; i++) {
      char lower = Character.toLowerCase(out[i]);
      if (lower >= 'a' && lower <= 'm') {
        out[i] += 13;
      } else if (lower >= 'n' && lower <= 'z') {
        out[i] -= 13;
      }
    }
    return new String(out);
  }

  private static int hamming(String a, String b) {
    int distance = 0;
    for (int i = 0; i < a.length(); i++) {
      if (a.charAt(i) != b.charAt(i)) {
        distance++;
      }
    }
    return distance;
  }

  private static int isbn(int[] digits) {
    int sum = 0;
    for (int i = 0; i < digits.length; i++) {
      sum += (10 - i) * digits[i];
    }
    return sum % 11;
  }

  private static long tax(long income) {
    return income <= 1_000_000
        ? 0
        : income <= 5_000_000
            ? (income - 1_000_000) * 20 / 100
            : 800_000 + (income - 5_000_000) * 42 / 100;
  }
}
