package io.github.junitreliability.benchmarks.batches;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The third thirty. */
final class ThirdBatch {

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void lowerCaseIgnoresCase(@Domain(maxLength = 20, chars = "a-zA-Z0-9") String s) {
    assertTrue(s.equalsIgnoreCase(s.toLowerCase(Locale.ROOT)));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void cutAndJoinGivesTheText(
      @Domain(maxLength = 20, chars = "a-z") String s, @Domain(min = 0, max = 20) int at) {
    assumeTrue(at <= s.length());
    assertEquals(s, s.substring(0, at) + s.substring(at));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void slugHasNoDoubleDash(@Domain(maxLength = 20, chars = "a-zA-Z .") String s) {
    StringBuilder slug = new StringBuilder();
    for (char c : s.toCharArray()) {
      if (Character.isLetter(c)) {
        slug.append(Character.toLowerCase(c));
      } else if (slug.length() > 0 && slug.charAt(slug.length() - 1) != '-') {
        slug.append('-');
      }
    }
    assertFalse(slug.toString().contains("--"));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void escapedTextHasNoTag(@Domain(maxLength = 20, chars = "a-z<>&") String s) {
    assertFalse(s.replace("&", "&amp;").replace("<", "&lt;").contains("<"));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void isogram(@Domain(maxLength = 20, chars = "a-z") String s) {
    boolean[] seen = new boolean[26];
    for (char c : s.toCharArray()) {
      assertFalse(seen[c - 'a']);
      seen[c - 'a'] = true;
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void commonPrefixStartsBoth(
      @Domain(maxLength = 20, chars = "a-z") String a,
      @Domain(maxLength = 20, chars = "a-z") String b) {
    int n = 0;
    while (n < a.length() && n < b.length() && a.charAt(n) == b.charAt(n)) {
      n++;
    }
    assertTrue(b.startsWith(a.substring(0, n)));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void editDistanceToItselfIsZero(@Domain(maxLength = 20, chars = "a-z") String s) {
    int[] row = IntStream.rangeClosed(0, s.length()).toArray();
    for (int i = 1; i <= s.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= s.length(); j++) {
        int above = row[j];
        row[j] =
            Math.min(
                Math.min(above, row[j - 1]) + 1,
                diagonal + (s.charAt(i - 1) == s.charAt(j - 1) ? 0 : 1));
        diagonal = above;
      }
    }
    assertEquals(0, row[s.length()]);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void userNameMatchesItsPattern(@Domain(maxLength = 20, chars = "a-z0-9_") String s) {
    assertTrue(s.matches("[a-z][a-z0-9_]{2,15}"));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void utf8RoundTrips(@Domain(maxLength = 20, chars = "a-z\u00e0-\u00ff") String s) {
    assertEquals(s, new String(s.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void roverStaysNearItsStart(@Domain(maxLength = 20, chars = "NESW") String route) {
    int x = 0;
    int y = 0;
    for (char c : route.toCharArray()) {
      switch (c) {
        case 'N' -> y++;
        case 'S' -> y--;
        case 'E' -> x++;
        default -> x--;
      }
    }
    assertTrue(Math.abs(x) + Math.abs(y) <= 6);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void sumIgnoresOrder(@Domain(maxLength = 20) List<Integer> list) {
    long sum = list.stream().mapToLong(x -> x).sum();
    Collections.sort(list);
    assertEquals(sum, list.stream().mapToLong(x -> x).sum());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void chunksFlattenToTheList(
      @Domain(maxLength = 20) List<Integer> list, @Domain(min = 1, max = 20) int size) {
    List<Integer> flat = new ArrayList<>();
    for (int i = 0; i < list.size(); i += size) {
      flat.addAll(list.subList(i, Math.min(list.size(), i + size)));
    }
    assertEquals(list, flat);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void movingZerosKeepsTheSum(@Domain(maxLength = 20, min = 0, max = 9) int[] a) {
    int[] moved = new int[a.length];
    int next = 0;
    for (int each : a) {
      if (each != 0) {
        moved[next++] = each;
      }
    }
    assertEquals(IntStream.of(a).sum(), IntStream.of(moved).sum());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void differencesRoundTrip(@Domain(maxLength = 20) int[] a) {
    int[] deltas = a.clone();
    for (int i = 1; i < a.length; i++) {
      deltas[i] = a[i] - a[i - 1];
    }
    for (int i = 1; i < a.length; i++) {
      deltas[i] += deltas[i - 1];
    }
    assertArrayEquals(a, deltas);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void meanLiesBetweenTheExtremes(
      @Domain(minLength = 1, maxLength = 20, min = 0, max = 1_000_000) int[] a) {
    IntSummaryStatistics all = IntStream.of(a).summaryStatistics();
    long mean = all.getSum() / all.getCount();
    assertTrue(all.getMin() <= mean && mean <= all.getMax());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void longestStreakIsShort(@Domain(maxLength = 20) boolean[] wins) {
    int streak = 0;
    int best = 0;
    for (boolean win : wins) {
      streak = win ? streak + 1 : 0;
      best = Math.max(best, streak);
    }
    assertTrue(best < 5);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void indexOfFindsTheFirst(
      @Domain(maxLength = 20, min = 0, max = 100) List<Integer> list,
      @Domain(min = 0, max = 100) int wanted) {
    int at = list.indexOf(wanted);
    assertTrue(at < 0 || list.get(at) == wanted && at <= list.lastIndexOf(wanted));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void treeSetStartsWithTheLeast(@Domain(minLength = 1, maxLength = 20) List<Integer> list) {
    assertEquals(Collections.min(list), new TreeSet<>(list).first());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void mapReturnsWhatWasPut(@Domain(maxLength = 20) List<Integer> keys, int key) {
    Map<Integer, String> map = new HashMap<>();
    keys.forEach(each -> map.put(each, "old"));
    map.put(key, "new");
    assertEquals("new", map.get(key));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void tokenBucketStaysWithinItsSize(@Domain(maxLength = 20, min = 0, max = 5000) int[] gaps) {
    long tokens = 10;
    for (int gap : gaps) {
      tokens = Math.min(10, tokens + gap / 1000);
      if (tokens > 0) {
        tokens--;
      }
      assertTrue(0 <= tokens && tokens <= 10);
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void changeAddsUp(@Domain(min = 0, max = 100_000_000) int cents) {
    int rest = cents;
    long paid = 0;
    for (int coin : new int[] {200, 100, 50, 20, 10, 5, 2, 1}) {
      paid += (long) (rest / coin) * coin;
      rest %= coin;
    }
    assertEquals(cents, paid);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void interestNeverLowersABalance(
      @Domain(from = 0, to = 1_000_000, step = 0.01) BigDecimal start,
      @Domain(min = 0, max = 20) int years) {
    BigDecimal balance = start;
    for (int i = 0; i < years; i++) {
      balance = balance.multiply(new BigDecimal("1.035")).setScale(2, RoundingMode.HALF_EVEN);
    }
    assertTrue(balance.compareTo(start) >= 0);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void pagesHoldAllItems(
      @Domain(min = 0, max = 100_000_000) int items, @Domain(min = 1, max = 1000) int size) {
    int pages = (items + size - 1) / size;
    assertTrue(pages * size >= items && (pages - 1) * size < items);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void clampIsIdempotent(
      @Domain(from = -1e6, to = 1e6, step = 0.001) double x,
      @Domain(from = -1000, to = 0, step = 0.1) double lo,
      @Domain(from = 0, to = 1000, step = 0.1) double hi) {
    double once = Math.max(lo, Math.min(hi, x));
    assertTrue(once == Math.max(lo, Math.min(hi, once)));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void zigZagRoundTrips(long n) {
    long coded = (n << 1) ^ (n >> 63);
    assertEquals(n, (coded >>> 1) ^ -(coded & 1));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void squareRootByBisection(@Domain(min = 0) int n) {
    long lo = 0;
    long hi = 46_341;
    while (hi - lo > 1) {
      long middle = (lo + hi) / 2;
      if (middle * middle <= n) {
        lo = middle;
      } else {
        hi = middle;
      }
    }
    assertTrue(lo * lo <= n && n < (lo + 1) * (lo + 1));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void primeFactorsMultiplyBack(@Domain(min = 2, max = 1_000_000) int n) {
    int product = 1;
    int rest = n;
    for (int factor = 2; factor * factor <= rest; factor++) {
      for (; rest % factor == 0; rest /= factor) {
        product *= factor;
      }
    }
    assertEquals(n, product * rest);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void datesSurviveAsText(@Domain(range = "1900-01-01..2099-12-31") LocalDate day) {
    assertEquals(day, LocalDate.parse(day.toString()));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void ageIsNotNegative(
      @Domain(range = "1920-01-01..2020-12-31") LocalDate born,
      @Domain(min = 0, max = 36_500) int days) {
    assertFalse(Period.between(born, born.plusDays(days)).isNegative());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void truncationMovesBackLessThanAnHour(
      @Domain(range = "2000-01-01T00:00:00Z..2050-01-01T00:00:00Z") Instant time) {
    Instant hour = time.truncatedTo(ChronoUnit.HOURS);
    assertTrue(!hour.isAfter(time) && hour.plusSeconds(3600).isAfter(time));
  }
}
