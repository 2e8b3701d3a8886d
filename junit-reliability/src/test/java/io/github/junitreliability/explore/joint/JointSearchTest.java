package io.github.junitreliability.explore.joint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import io.github.junitreliability.explore.Explored;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.path.Outcome;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JointSearchTest {
  record Line(
      @Domain(maxLength = 2, chars = "a ") String name, @Domain(min = 1, max = 2) int count) {}

  private static long routes(int steps, int stride) {
    return steps <= 0 ? 1 : routes(steps - stride - 1, stride) + routes(steps - 1, stride);
  }

  static class Small {
    void upperCase(@Domain(maxLength = 3, chars = "abZ ") String s) {
      String upper = s.toUpperCase(Locale.ROOT);
      assertEquals(upper, upper.toUpperCase(Locale.ROOT));
      assertTrue(upper.equals(s));
    }

    void sortsInts(@Domain(maxLength = 4, min = -1, max = 2) int[] a) {
      int[] sorted = a.clone();
      Arrays.sort(sorted);
      assertArrayEquals(a, sorted);
    }

    void sortsPart(@Domain(length = 4, min = 0, max = 3) long[] a) {
      Arrays.sort(a, 1, 4);
      Arrays.sort(a, 0, 3);
      assertTrue(a[1] + a[3] > 2 * a[2] - a[0]);
    }

    void sortsCharacters(@Domain(maxLength = 4, chars = "a-d") String s) {
      char[] cs = s.toCharArray();
      Arrays.sort(cs);
      assertTrue(new String(cs).startsWith("ab"));
    }

    void sortsBoxesBothWays(@Domain(maxLength = 4, min = 0, max = 3) List<Integer> list) {
      List<Integer> down = list.stream().sorted(Comparator.reverseOrder()).toList();
      Collections.sort(list);
      assertEquals(list, down);
    }

    void sortsByAKey(@Domain(length = 3, min = 0, max = 4) List<Integer> list) {
      list.sort(Comparator.comparing(x -> x % 2));
      assertTrue(list.get(0) < list.get(2));
    }

    void countsByIndex(@Domain(maxLength = 4, min = -1, max = 3) int[] a) {
      byte[] counts = new byte[3];
      for (int each : a) {
        counts[each] += 100;
      }
      assertTrue(counts[1] >= 0);
    }

    void followsLinks(@Domain(length = 4, min = 0, max = 4) int[] next) {
      assertEquals(0, next[next[next[0]]]);
    }

    void partitions(
        @Domain(maxLength = 4, min = 0, max = 3) int[] a, @Domain(min = 0, max = 3) int pivot) {
      List<Integer> low = new ArrayList<>();
      List<Integer> high = new ArrayList<>();
      for (int each : a) {
        (each < pivot ? low : high).add(each);
      }
      assertTrue(low.get(0) + 1 < high.get(high.size() - 1));
    }

    void searches(
        @Domain(maxLength = 4, chars = "ab") String s,
        @Domain(maxLength = 2, chars = "ab") String part,
        @Domain(min = -1, max = 5) int from) {
      assertEquals(
          s.lastIndexOf(part) + s.indexOf(part, 5) + s.indexOf('a', 1),
          s.indexOf(part) + s.indexOf(part, from) + s.lastIndexOf('b'));
    }

    void searchesAnAlphabet(
        @Domain(min = 0, max = 5) int digit, @Domain(min = 96, max = 101) int c) {
      String alphabet = "cabdab";
      assertTrue(alphabet.indexOf(alphabet.charAt(digit)) < alphabet.lastIndexOf(c));
    }

    void readsSomeNames(@Domain(maxLength = 2) List<Line> lines) {
      Set<String> names = new HashSet<>();
      for (Line line : lines) {
        assertTrue(line.count() == 1 || (names.add(line.name()) && !line.name().isBlank()));
      }
      assertTrue(lines.size() < 2 || !lines.get(0).equals(lines.get(1)));
    }

    void sumsSorted(@Domain(length = 3, min = -2, max = 3) int[] a) {
      int sum = IntStream.of(a).sum();
      Arrays.sort(a);
      assertEquals(sum, a[0] + a[1] + a[2]);
      assertTrue(sum > a[0] + a[1]);
    }

    void picksAnObject(@Domain(min = -200, max = 200) int at, @Domain(min = 0, max = 3) int shift) {
      String[] names = new String[100];
      Arrays.fill(names, 0, 90, "a");
      assertEquals(1, names[at * shift].length());
    }

    void countsDown(@Domain(min = -3, max = 40) int n, @Domain(min = 0, max = 3) int step) {
      int rounds = 0;
      long sum = 1;
      for (int left = n; left > step; left -= 3) {
        sum += 2L * left - step;
        rounds += step;
      }
      assertTrue((sum + rounds) % 5 < 3);
    }

    void countsPastTheGreatestInt(
        @Domain(min = Integer.MAX_VALUE - 30, max = Integer.MAX_VALUE - 1) int n) {
      int sum = 0;
      long last = 0;
      for (long i = Integer.MAX_VALUE - 20; i <= n; i++) {
        last += i;
      }
      for (int i = n; i >= 0; i += 7) {
        sum += i;
      }
      assertTrue((sum + last) % 3 == 0);
    }

    void takesFromATree(
        @Domain(minLength = 1, maxLength = 5, min = 0, max = 3) List<Integer> list) {
      TreeSet<Integer> set = new TreeSet<>(list);
      int least = set.pollFirst();
      set.add(list.get(0) + 1);
      assertTrue(set.size() + least < set.last() && set.floor(2) != null);
    }

    void groupsWords(@Domain(length = 2) List<Line> lines) {
      Map<String, Integer> counts = new HashMap<>();
      lines.forEach(line -> counts.merge(line.name(), line.count(), Integer::sum));
      assertTrue(counts.getOrDefault("a", 0) < 2);
    }

    void sortsByHand(@Domain(length = 4, min = 0, max = 3) int[] a) {
      for (int i = 1; i < a.length; i++) {
        for (int j = i; j > 1 && a[j - 1] > a[j]; j--) {
          int moved = a[j];
          a[j] = a[j - 1];
          a[j - 1] = moved;
        }
      }
      assertTrue(a[2] <= a[3]);
      assertTrue(a[0] <= a[1]);
    }

    void sizesABoard(@Domain(min = -1, max = 4) int rows, @Domain(min = -1, max = 6) int columns) {
      int[][] board = new int[rows][columns];
      board[1][2] = 7;
      assertEquals(0, board[1][columns - 2]);
    }

    void climbsStairs(@Domain(min = -1, max = 12) int steps, @Domain(min = 1, max = 3) int stride) {
      assertTrue(routes(steps, stride) % 3 > 0);
    }

    void addsMinutes(
        @Domain(min = 0, max = 40) int quarters, @Domain(min = -3, max = 3) int hours) {
      LocalTime start = LocalTime.ofSecondOfDay(quarters * 900L);
      LocalTime end = start.plusHours(hours).withMinute(0);
      assertTrue(
          end.isAfter(start) || end.equals(LocalTime.MIDNIGHT) || end.toSecondOfDay() % 7200 == 0);
    }

    void outgrowsALong(@Domain(min = -6, max = 6) int a, @Domain(min = -3, max = 3) int b) {
      BigDecimal product =
          new BigDecimal("4.000000000000000001")
              .multiply(BigDecimal.valueOf(a))
              .multiply(BigDecimal.valueOf(b));
      assertTrue(
          product.add(BigDecimal.ONE).compareTo(BigDecimal.valueOf(17)) < 0
              && product.signum() != 0);
    }

    void mergesDoubles(@Domain(length = 3, min = -2, max = 2) int[] a) {
      double[] sum = {0};
      for (int each : a) {
        if (each > 0) {
          sum[0] += 0.5;
        } else {
          sum[0] = -sum[0] * each;
        }
      }
      assertTrue(1 / sum[0] > 0.7);
    }
  }

  static class Large {
    void countsPositives(@Domain(length = 40) int[] a) {
      int count = 0;
      for (int each : a) {
        if (each >= 0) {
          count++;
        }
      }
      assertTrue(count < 40 && count > 0);
    }

    void sortsTwice(@Domain(maxLength = 20) int[] a) {
      Arrays.sort(a);
      int[] again = a.clone();
      Arrays.sort(again);
      assertArrayEquals(a, again);
    }

    void fillsAHeap(@Domain(length = 14) int[] a) {
      PriorityQueue<Integer> heap = new PriorityQueue<>();
      IntStream.of(a).forEach(heap::add);
      assertTrue(heap.peek() <= a[5]);
    }

    void sumsAMapInAnyOrder(@Domain(maxLength = 8) int[] a) {
      Map<Integer, Integer> counts = new HashMap<>();
      IntStream.of(a).forEach(each -> counts.merge(each, 1, Integer::sum));
      assertEquals(a.length, counts.values().stream().mapToInt(count -> count).sum());
    }

    void readsTheOrderOfAMap(@Domain(length = 2, min = 0, max = 3) List<Integer> list) {
      assertEquals(Collections.min(list), new HashSet<>(list).iterator().next());
    }

    void sumsUpTo(@Domain(min = 0) int n) {
      long sum = 0;
      for (int i = 0; i < n; i++) {
        sum += i;
      }
      assertEquals((long) n * (n - 1L) / 2, sum);
    }

    void distributes(long a, long b, long c) {
      BigInteger x = BigInteger.valueOf(a);
      BigInteger y = BigInteger.valueOf(b);
      BigInteger z = BigInteger.valueOf(c);
      assertEquals(x.multiply(y.add(z)), x.multiply(y).add(x.multiply(z)));
    }

    void keepsARemainder(@Domain(min = 0, max = 99_999_999) int n) {
      int sum = 0;
      for (int rest = n; rest > 0; rest /= 10) {
        sum += rest % 10;
      }
      assertEquals(n % 9, sum % 9);
    }

    void readsNoName(@Domain(maxLength = 30) List<Line> lines) {
      assertTrue(lines.size() <= 30);
    }

    void readsTheClockIfSet(boolean set) {
      long time = 0;
      if (set) {
        time = System.nanoTime();
      }
      assertTrue(time >= 0);
    }

    void readsTheClockUnlessSet(boolean set) {
      long time = 0;
      if (!set) {
        time = System.nanoTime();
      }
      assertTrue(time >= 0);
    }

    void readsTheClockOtherwise(boolean set) {
      long time = set ? 0 : System.nanoTime();
      assertTrue(time >= 0);
    }

    void comparesBoxes(@Domain(length = 2, min = 126, max = 129) List<Integer> list) {
      Integer first = list.get(0);
      Collections.sort(list);
      assertTrue((Object) first == list.get(0));
    }
  }

  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Stream.of(Small.class.getDeclaredMethods())
        .filter(method -> !method.isSynthetic())
        .map(
            method ->
                DynamicTest.dynamicTest(
                    method.getName(),
                    () -> {
                      Differential.check(method);
                      Differential.checkJointly(method);
                    }));
  }

  @Test
  void countsWhatSeparatePathsCannot() {
    assertThat(large("countsPositives").orElseThrow().mass(Outcome.Failure.class))
        .isEqualTo(new BigFraction(2L, 1L << 40));
    assertThat(large("sortsTwice").orElseThrow().masses()).isEqualTo("1 0 0");
    assertThat(large("readsNoName").orElseThrow().masses()).isEqualTo("1 0 0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"fillsAHeap", "sumsAMapInAnyOrder", "sumsUpTo", "distributes", "keepsARemainder"})
  void provesAtFullSize(String name) {
    assertThat(large(name).orElseThrow().masses()).isEqualTo("1 0 0");
  }

  @Test
  void givesUpWhereTheOrderOfAHashTableMatters() {
    assertThat(large("readsTheOrderOfAMap")).isEmpty();
  }

  @Test
  void givesUpOnTheIdentityOfAMergedBox() {
    assertThat(large("comparesBoxes")).isEmpty();
  }

  @Test
  void givesUpOnAClockReadingThatOnlySomePathsMade() {
    assertThat(large("readsTheClockIfSet")).isEmpty();
    assertThat(large("readsTheClockUnlessSet")).isEmpty();
    assertThat(large("readsTheClockOtherwise")).isEmpty();
  }

  private static Optional<Explored> large(String name) {
    return Explored.jointly(Explored.method(Large.class, name));
  }
}
