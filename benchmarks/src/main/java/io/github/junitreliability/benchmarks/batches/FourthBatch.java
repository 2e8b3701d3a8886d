package io.github.junitreliability.benchmarks.batches;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The fourth thirty. */
final class FourthBatch {

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void capitalisingKeepsTheLength(@Domain(maxLength = 20, chars = "a-z ") String s) {
    StringBuilder out = new StringBuilder();
    boolean start = true;
    for (char c : s.toCharArray()) {
      out.append(start ? Character.toUpperCase(c) : c);
      start = c == ' ';
    }
    assertEquals(s.length(), out.length());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void strippingVowelsLeavesNone(@Domain(maxLength = 20, chars = "a-z") String s) {
    StringBuilder out = new StringBuilder();
    for (char c : s.toCharArray()) {
      if ("aeiou".indexOf(c) < 0) {
        out.append(c);
      }
    }
    assertFalse(out.toString().contains("e"));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void abbreviationFitsItsWidth(
      @Domain(maxLength = 20, chars = "a-z") String s, @Domain(min = 4, max = 20) int width) {
    String cut = s.length() <= width ? s : s.substring(0, width - 3) + "...";
    assertTrue(cut.length() <= width);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void maskShowsTheLastFour(@Domain(minLength = 12, maxLength = 19, chars = "0-9") String card) {
    String masked = "*".repeat(card.length() - 4) + card.substring(card.length() - 4);
    assertTrue(card.endsWith(masked.replace("*", "")));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void complementTwiceGivesTheStrand(@Domain(maxLength = 20, chars = "ACGT") String dna) {
    assertEquals(dna, complement(complement(dna)));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void scrabbleScoreIsBelowFifty(@Domain(maxLength = 15, chars = "a-z") String word) {
    int[] points = {1, 3, 3, 2, 1, 4, 2, 4, 1, 8, 5, 1, 3, 1, 1, 3, 10, 1, 1, 1, 1, 4, 4, 8, 4, 10};
    assertTrue(word.chars().map(c -> points[c - 'a']).sum() < 50);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void addressHasALocalPart(@Domain(maxLength = 20, chars = "a-z@.") String mail) {
    int at = mail.indexOf('@');
    assumeTrue(at >= 0);
    assertFalse(mail.substring(0, at).isEmpty());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void binaryTextRoundTrips(@Domain(min = 0) int n) {
    assertEquals(n, Integer.parseInt(Integer.toBinaryString(n), 2));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void columnNameRoundTrips(@Domain(min = 1, max = 1_000_000_000) int column) {
    StringBuilder name = new StringBuilder();
    for (int n = column; n > 0; n = (n - 1) / 26) {
      name.append((char) ('A' + (n - 1) % 26));
    }
    int back = 0;
    for (char c : name.reverse().toString().toCharArray()) {
      back = back * 26 + c - 'A' + 1;
    }
    assertEquals(column, back);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void csvLineHasAFieldForEachComma(@Domain(maxLength = 20, chars = "a-z,") String line) {
    assertEquals(line.chars().filter(c -> c == ',').count() + 1, line.split(",", -1).length);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void bubbleSortKeepsTheSum(@Domain(maxLength = 20) int[] a) {
    long sum = IntStream.of(a).asLongStream().sum();
    for (int end = a.length - 1; end > 0; end--) {
      for (int i = 0; i < end; i++) {
        if (a[i] > a[i + 1]) {
          int moved = a[i];
          a[i] = a[i + 1];
          a[i + 1] = moved;
        }
      }
    }
    assertEquals(sum, IntStream.of(a).asLongStream().sum());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void partitionLosesNothing(@Domain(maxLength = 20) List<Integer> list) {
    Map<Boolean, List<Integer>> parts =
        list.stream().collect(Collectors.partitioningBy(x -> x % 2 == 0));
    assertEquals(list.size(), parts.get(true).size() + parts.get(false).size());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void setHoldsEveryElement(@Domain(maxLength = 20, min = 0, max = 1000) List<Integer> list) {
    assertTrue(new HashSet<>(list).containsAll(list));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void secondLargestIsNoLarger(@Domain(minLength = 2, maxLength = 20) int[] a) {
    int first = Math.max(a[0], a[1]);
    int second = Math.min(a[0], a[1]);
    for (int i = 2; i < a.length; i++) {
      if (a[i] > first) {
        second = first;
        first = a[i];
      } else if (a[i] > second) {
        second = a[i];
      }
    }
    assertTrue(second <= first);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void prefixSumsGiveARange(
      @Domain(length = 20, min = -1_000_000, max = 1_000_000) int[] a,
      @Domain(min = 0, max = 20) int from,
      @Domain(min = 0, max = 20) int to) {
    assumeTrue(from <= to);
    long[] sums = new long[a.length + 1];
    for (int i = 0; i < a.length; i++) {
      sums[i + 1] = sums[i] + a[i];
    }
    assertEquals(Arrays.stream(a, from, to).sum(), sums[to] - sums[from]);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void cacheStaysWithinItsCapacity(@Domain(maxLength = 20, min = 0, max = 100) int[] keys) {
    Map<Integer, Integer> cache = new LinkedHashMap<>(16, 0.75f, true);
    for (int key : keys) {
      cache.put(key, key);
      if (cache.size() > 5) {
        cache.remove(cache.keySet().iterator().next());
      }
    }
    assertTrue(cache.size() <= 5);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void mergedListsAreSorted(@Domain(maxLength = 10) int[] a, @Domain(maxLength = 10) int[] b) {
    Arrays.sort(a);
    Arrays.sort(b);
    int[] all = new int[a.length + b.length];
    for (int i = 0, j = 0; i + j < all.length; ) {
      all[i + j] = j == b.length || (i < a.length && a[i] <= b[j]) ? a[i++] : b[j++];
    }
    for (int i = 1; i < all.length; i++) {
      assertTrue(all[i - 1] <= all[i]);
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void stockNeverRunsOut(@Domain(maxLength = 20, min = -50, max = 50) int[] moves) {
    int stock = 100;
    for (int move : moves) {
      stock += move;
      assertTrue(stock >= 0);
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void transposingTwiceChangesNothing(@Domain(length = 10) int[][] grid) {
    int[][] turned = new int[10][10];
    int[][] back = new int[10][10];
    for (int i = 0; i < 100; i++) {
      turned[i % 10][i / 10] = grid[i / 10][i % 10];
    }
    for (int i = 0; i < 100; i++) {
      back[i % 10][i / 10] = turned[i / 10][i % 10];
    }
    assertArrayEquals(grid, back);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void tennisGameEndsWithinTwentyPoints(@Domain(length = 20) boolean[] serverWins) {
    int server = 0;
    int receiver = 0;
    for (boolean wins : serverWins) {
      if (wins) {
        server++;
      } else {
        receiver++;
      }
      if (Math.max(server, receiver) >= 4 && Math.abs(server - receiver) >= 2) {
        return;
      }
    }
    fail("still playing");
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void instalmentsAddUp(
      @Domain(from = 0, to = 1_000_000, step = 0.01) BigDecimal total,
      @Domain(min = 1, max = 24) int months) {
    BigDecimal each = total.divide(BigDecimal.valueOf(months), 2, RoundingMode.DOWN);
    BigDecimal rest = total.subtract(each.multiply(BigDecimal.valueOf(months)));
    assertTrue(rest.signum() >= 0 && rest.compareTo(BigDecimal.valueOf(months, 2)) < 0);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void exchangeLosesAtMostACent(@Domain(from = 0, to = 1_000_000, step = 0.01) BigDecimal euros) {
    BigDecimal rate = new BigDecimal("1.0873");
    BigDecimal back =
        euros
            .multiply(rate)
            .setScale(2, RoundingMode.HALF_EVEN)
            .divide(rate, 2, RoundingMode.HALF_EVEN);
    assertTrue(back.subtract(euros).abs().compareTo(new BigDecimal("0.01")) <= 0);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void basketTotalFitsAnInt(
      @Domain(min = 1, max = 10_000_000) int cents, @Domain(min = 1, max = 1000) int quantity) {
    assertTrue(cents * quantity > 0);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void bigSumUndoesBigDifference(long a, long b) {
    BigInteger x = BigInteger.valueOf(a);
    BigInteger y = BigInteger.valueOf(b);
    assertEquals(x, x.subtract(y).add(y));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void percentageIsAtMostAHundred(
      @Domain(min = 0, max = 1_000_000) int done, @Domain(min = 1, max = 1_000_000) int total) {
    assumeTrue(done <= total);
    assertTrue(done * 100L / total <= 100);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void grayCodeChangesOneBit(@Domain(min = 0, max = Integer.MAX_VALUE - 1) int n) {
    assertEquals(1, Integer.bitCount((n ^ (n >> 1)) ^ ((n + 1) ^ ((n + 1) >> 1))));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void interpolationStaysInRange(
      @Domain(from = 0, to = 1000, step = 0.01) double a,
      @Domain(from = 0, to = 1000, step = 0.01) double b,
      @Domain(from = 0, to = 1, step = 0.001) double t) {
    assertTrue(a * (1 - t) + b * t >= 0);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void monthEndIsNoEarlier(@Domain(range = "1970-01-01..2099-12-31") LocalDate day) {
    assertFalse(day.with(TemporalAdjusters.lastDayOfMonth()).isBefore(day));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void addingMinutesWrapsAtMidnight(
      @Domain(range = "00:00..23:59:59") LocalTime time,
      @Domain(min = 0, max = 100_000) int minutes) {
    assertEquals(time, time.plusMinutes(minutes).minusMinutes(minutes));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void nightsMatchTheStay(
      @Domain(range = "2000-01-01..2050-12-31") LocalDate arrival,
      @Domain(min = 1, max = 365) int nights) {
    assertEquals(nights, ChronoUnit.DAYS.between(arrival, arrival.plusDays(nights)));
  }

  private static String complement(String dna) {
    StringBuilder out = new StringBuilder();
    for (char c : dna.toCharArray()) {
      out.append(
          switch (c) {
            case 'A' -> 'T';
            case 'T' -> 'A';
            case 'C' -> 'G';
            default -> 'C';
          });
    }
    return out.toString();
  }
}
