package io.github.junitreliability.benchmarks.batches;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;

/** The first thirty. */
final class FirstBatch {

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void reversingTwiceGivesTheList(@Domain(maxLength = 20) List<Integer> list) {
    List<Integer> copy = new ArrayList<>(list);
    Collections.reverse(copy);
    Collections.reverse(copy);
    assertEquals(list, copy);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void sortedListAscends(@Domain(maxLength = 20) List<Integer> list) {
    Collections.sort(list);
    for (int i = 1; i < list.size(); i++) {
      assertTrue(list.get(i - 1) <= list.get(i));
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void sortingTwiceChangesNothing(@Domain(maxLength = 20) int[] a) {
    Arrays.sort(a);
    int[] again = a.clone();
    Arrays.sort(again);
    assertArrayEquals(a, again);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void maximumIsAnElement(@Domain(minLength = 1, maxLength = 20) int[] a) {
    int max = a[0];
    for (int each : a) {
      if (each > max) {
        max = each;
      }
    }
    boolean found = false;
    for (int each : a) {
      found |= each == max;
    }
    assertTrue(found);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void filteringNeverGrows(@Domain(maxLength = 20) List<Integer> list) {
    List<Integer> even = list.stream().filter(x -> x % 2 == 0).toList();
    assertTrue(even.size() <= list.size());
    assertTrue(even.stream().allMatch(x -> x % 2 == 0));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void partitionKeepsAll(
      @Domain(maxLength = 20, min = -1000, max = 1000) int[] a,
      @Domain(min = -1000, max = 1000) int pivot) {
    List<Integer> low = new ArrayList<>();
    List<Integer> high = new ArrayList<>();
    for (int each : a) {
      (each < pivot ? low : high).add(each);
    }
    assertEquals(a.length, low.size() + high.size());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void distinctIsNoLarger(@Domain(maxLength = 20, min = 0, max = 1000) List<Integer> list) {
    assertTrue(new HashSet<>(list).size() <= list.size());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void bestStretchBeatsEachElement(
      @Domain(minLength = 1, maxLength = 20, min = -100, max = 100) int[] a) {
    int best = a[0];
    int here = 0;
    for (int each : a) {
      here = here > 0 ? here + each : each;
      if (here > best) {
        best = here;
      }
    }
    for (int each : a) {
      assertTrue(best >= each);
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void stackGivesBackInReverse(@Domain(maxLength = 20) List<Integer> list) {
    Deque<Integer> stack = new ArrayDeque<>();
    list.forEach(stack::push);
    for (int i = list.size() - 1; i >= 0; i--) {
      assertEquals(list.get(i), stack.pop());
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void ringBufferAgreesWithAQueue(@Domain(maxLength = 20) boolean[] adds) {
    int[] ring = new int[4];
    int head = 0;
    int size = 0;
    Deque<Integer> model = new ArrayDeque<>();
    for (int i = 0; i < adds.length; i++) {
      if (adds[i] && size < ring.length) {
        ring[(head + size++) % ring.length] = i;
        model.add(i);
      } else if (!adds[i] && size > 0) {
        assertEquals(model.remove(), ring[head]);
        head = (head + 1) % ring.length;
        size--;
      }
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void textAndItsMirrorIsAPalindrome(@Domain(maxLength = 20, chars = "a-z") String s) {
    String both = s + new StringBuilder(s).reverse();
    for (int i = 0; i < both.length(); i++) {
      assertEquals(both.charAt(i), both.charAt(both.length() - 1 - i));
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void caesarRoundTrips(
      @Domain(maxLength = 20, chars = "a-zA-Z ") String s, @Domain(min = 0, max = 25) int key) {
    assertEquals(s, caesar(caesar(s, key), 26 - key));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void vowelsAreAtMostHalf(@Domain(maxLength = 20, chars = "a-z") String s) {
    int vowels = 0;
    for (char c : s.toCharArray()) {
      if ("aeiou".indexOf(c) >= 0) {
        vowels++;
      }
    }
    assertTrue(2 * vowels <= s.length());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void upperCaseIsIdempotent(@Domain(maxLength = 20, chars = "a-zA-Z0-9 ") String s) {
    String upper = s.toUpperCase(Locale.ROOT);
    assertEquals(upper, upper.toUpperCase(Locale.ROOT));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void trimmingTwiceChangesNothing(@Domain(maxLength = 20, chars = "a-z ") String s) {
    assertEquals(s.trim(), s.trim().trim());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void splitAndJoinRoundTrips(@Domain(maxLength = 20, chars = "a-z,") String s) {
    assertEquals(s, String.join(",", s.split(",")));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void concatenationContainsItsParts(
      @Domain(maxLength = 10, chars = "a-z") String a,
      @Domain(maxLength = 10, chars = "a-z") String b) {
    assertTrue((a + b).startsWith(a) && (a + b).endsWith(b) && (a + b).contains(b));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void passwordRules(@Domain(minLength = 6, maxLength = 20, chars = "a-zA-Z0-9_") String s) {
    boolean upper = false;
    boolean digit = false;
    for (char c : s.toCharArray()) {
      if (Character.isUpperCase(c)) {
        upper = true;
      } else if (Character.isDigit(c)) {
        digit = true;
      }
    }
    assertTrue(upper && digit && s.length() >= 8);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void base64RoundTrips(@Domain(maxLength = 20) byte[] data) {
    assertArrayEquals(data, Base64.getDecoder().decode(Base64.getEncoder().encodeToString(data)));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void luhnDigitMakesANumberValid(@Domain(length = 15, chars = "0-9") String body) {
    int check = (10 - luhn(body + "0")) % 10;
    assertEquals(0, luhn(body + (char) ('0' + check)));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void intsSurviveAsText(int x) {
    assertEquals(x, Integer.parseInt(Integer.toString(x)));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void fizzBuzz(@Domain(min = 1) int n) {
    String said =
        n % 15 == 0 ? "FizzBuzz" : n % 3 == 0 ? "Fizz" : n % 5 == 0 ? "Buzz" : String.valueOf(n);
    assertEquals(n % 3 == 0, said.startsWith("Fizz"));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void divisionAndRemainderAgree(int a, int b) {
    assumeTrue(b != 0);
    assertEquals(a, a / b * b + a % b);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void gcdDividesBoth(
      @Domain(min = 1, max = 1_000_000) int a, @Domain(min = 1, max = 1_000_000) int b) {
    int x = a;
    int y = b;
    while (y != 0) {
      int rest = x % y;
      x = y;
      y = rest;
    }
    assertTrue(a % x == 0 && b % x == 0);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void sumToNHasAClosedForm(@Domain(min = 0, max = 1_000_000) int n) {
    long sum = 0;
    for (int i = 1; i <= n; i++) {
      sum += i;
    }
    assertEquals((long) n * (n + 1) / 2, sum);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void bigIntegersDistribute(long a, long b, long c) {
    BigInteger x = BigInteger.valueOf(a);
    BigInteger y = BigInteger.valueOf(b);
    BigInteger z = BigInteger.valueOf(c);
    assertEquals(x.multiply(y.add(z)), x.multiply(y).add(x.multiply(z)));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void discountNeverRaisesAPrice(
      @Domain(from = 0, to = 1_000_000, step = 0.01) BigDecimal price,
      @Domain(min = 0, max = 100) int percent) {
    BigDecimal off =
        price
            .multiply(BigDecimal.valueOf(percent))
            .divide(BigDecimal.valueOf(100), 2, RoundingMode.HALF_EVEN);
    assertTrue(price.subtract(off).signum() >= 0);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void addingAMonthAndTakingItBack(
      @Domain(range = "1970-01-01..2099-12-31") LocalDate day,
      @Domain(min = 0, max = 120) int months) {
    assertEquals(day, day.plusMonths(months).minusMonths(months));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void durationBetweenIsWhatWasAdded(
      @Domain(range = "2000-01-01T00:00:00Z..2050-01-01T00:00:00Z") Instant start,
      @Domain(range = "PT0S..P365D") Duration length) {
    assertEquals(length, Duration.between(start, start.plus(length)));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void averageLiesBetween(
      @Domain(from = -1e6, to = 1e6, step = 0.01) double a,
      @Domain(from = -1e6, to = 1e6, step = 0.01) double b) {
    double mean = (a + b) / 2;
    assertTrue(Math.min(a, b) <= mean && mean <= Math.max(a, b));
  }

  private static String caesar(String s, int key) {
    StringBuilder out = new StringBuilder();
    for (char c : s.toCharArray()) {
      if (c >= 'a' && c <= 'z') {
        out.append((char) ('a' + (c - 'a' + key) % 26));
      } else if (c >= 'A' && c <= 'Z') {
        out.append((char) ('A' + (c - 'A' + key) % 26));
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  private static int luhn(String digits) {
    int sum = 0;
    for (int i = 0; i < digits.length(); i++) {
      int d = digits.charAt(digits.length() - 1 - i) - '0';
      if (i % 2 == 1) {
        d *= 2;
        if (d > 9) {
          d -= 9;
        }
      }
      sum += d;
    }
    return sum % 10;
  }
}
