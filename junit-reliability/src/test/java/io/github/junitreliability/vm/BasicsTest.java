package io.github.junitreliability.vm;

import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assumptions.*;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class BasicsTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  enum Colour {
    RED,
    GREEN,
    BLUE
  }

  record Point(int x, int y) {}

  static class Fixtures {
    void branch(@Domain(min = -5, max = 20) int x) {
      if (x * 3 + 1 > 17) throw new IllegalStateException("bad " + x);
    }

    void junit(@Domain(min = -5, max = 20) int x) {
      assumeTrue(x != 3);
      assertTrue(x < 18, "big " + x);
      assertEquals(1, x % 2, () -> "odd " + x);
    }

    void junit2(@Domain(min = -5, max = 20) int x) {
      assertThrows(
          ArithmeticException.class,
          () -> {
            int y = 10 / (x % 3);
          });
      assertAll(() -> assertNotEquals(3, x), () -> assertArrayEquals(new int[] {x}, new int[] {6}));
    }

    void enums(Colour c, Colour d, boolean b) {
      switch (c) {
        case RED -> {
          assert b;
        }
        case GREEN -> assertNotSame(c, d);
        default -> assertEquals("BLUE", d.name());
      }
    }

    void enumArray(@Domain(length = 3) Colour[] c) {
      assert c[0] != c[2];
    }

    void arrays(@Domain(length = 3, min = 0, max = 4) int[] a, @Domain(min = -1, max = 4) int n) {
      int[] b = new int[n];
      b[a[0]] = a[1];
      Arrays.sort(a);
      assert b[0] + a[1] < 5;
    }

    void collections(@Domain(min = -2, max = 20) int x, @Domain(min = 0, max = 5) int y) {
      Map<Integer, String> map = new HashMap<>();
      map.put(x, "a");
      map.put(y, "b" + x);
      map.put(3, "c");
      assertEquals(3, map.size());
      List<Integer> list = new ArrayList<>(List.of(x, y, 4));
      Collections.sort(list);
      assertEquals(4, list.get(1));
    }

    void streams(@Domain(maxLength = 3, min = 0, max = 4) List<Integer> xs) {
      assertTrue(
          xs.stream().filter(v -> v > 1).map(v -> v * 2).collect(Collectors.toList()).size() < 2);
    }

    void strings(
        @Domain(maxLength = 3, chars = "ab1") String s, @Domain(min = -12, max = 12) int x) {
      String t = s + x;
      assertFalse(t.contains("11"));
      assertTrue(new StringBuilder(t).append(x).reverse().toString().length() < 6);
    }

    void records(@Domain(min = 0, max = 3) int x, @Domain(min = 0, max = 3) int y) {
      assertNotEquals(new Point(x, y), new Point(y, 2));
      assertTrue(new Point(x, y).toString().endsWith("1]"));
    }

    void concurrent(@Domain(min = 0, max = 3) int x) {
      ConcurrentHashMap<Integer, AtomicInteger> m = new ConcurrentHashMap<>();
      m.computeIfAbsent(x, k -> new AtomicInteger()).addAndGet(x);
      assertEquals(2, m.get(2).get());
    }

    void doubles(@Domain(from = -1, to = 2, step = 0.1) double d) {
      System.out.println("d " + d);
      assertTrue(Math.sqrt(d) * 3 < 3.5);
    }
  }
}
