package io.github.junitreliability.explore.joint;

import java.util.Random;
import java.util.SplittableRandom;

/**
 * The source of a test that makes one pass over an array with collections, and then checks
 * something.
 */
final class RandomPass {
  private final Random random;

  private RandomPass(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  static String of(long seed) {
    RandomPass pass = new RandomPass(seed);
    return """
        void pass%d(@Domain(maxLength = 4, min = -1, max = 1) int[] a, @Domain(min = 0, max = 2) int k) {
          int x = 0, y = k;
          int[] cells = new int[4];
          java.math.BigInteger big = java.math.BigInteger.valueOf(k);
          StringBuilder text = new StringBuilder();
          java.util.List<Integer> list = new java.util.ArrayList<>();
          java.util.Map<Integer, Integer> map = new java.util.%s<>();
          for (int each : a) {
            int e = each * %s;
            if (%s) { %s } else { %s }
            %s
          }
          int e = k;
          %s
          %s
          assert %s;
        }
        """
        .formatted(
            seed,
            pass.pick("HashMap", "LinkedHashMap", "TreeMap"),
            pass.pick("1", "2", "17", "1_500_000_000"),
            pass.test(),
            pass.step(),
            pass.step(),
            pass.step(),
            pass.step(),
            pass.summary(),
            pass.test());
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  private String value() {
    return pick(
        "e",
        "e",
        "e",
        "x",
        "y",
        "k",
        "1",
        "(e + x)",
        "list.size()",
        "map.size()",
        "cells[1]",
        "text.length()");
  }

  private String test() {
    return random.nextInt(5) > 0
        ? value() + pick(" < ", " <= ", " == ", " != ") + pick("x", "y", "e", "0", "2")
        : pick(
                "map.containsKey(%s)",
                "list.contains(%s)",
                "%s %% 2 == 0",
                "big.compareTo(java.math.BigInteger.valueOf(%s)) > 0")
            .formatted(value());
  }

  private String step() {
    return pick(
            ";",
            "x++;",
            "x += @;",
            "y = Math.max(y, @);",
            "y = Math.min(y, @);",
            "y = @;",
            "if (e > y) { x = y; y = e; }",
            "cells[x & 3] = @;",
            "cells[e & 3]++;",
            "list.add(@);",
            "if (!list.isEmpty()) { x = list.remove(0); }",
            "text.append((char) ('b' + (@ & 3)));",
            "map.put(e, @);",
            "map.merge(e, 1, Integer::sum);",
            "map.computeIfAbsent(@, key -> key + 1);",
            "map.remove(@);",
            "y += map.getOrDefault(@, 5);",
            "big = big.shiftLeft(0).multiply(java.math.BigInteger.valueOf(@)).subtract(java.math.BigInteger.TEN);",
            "big = big.add(java.math.BigInteger.valueOf(@).multiply(java.math.BigInteger.valueOf(1L << 62)));",
            "for (int i = @ & 7; i > 0; i -= 2) { x += i; y++; }")
        .replace("@", value());
  }

  private String summary() {
    return pick(
        ";",
        "for (int each : map.values()) { x += each; }",
        "for (int key : map.keySet()) { y = 3 * y + key; }",
        "for (int each : list) { y -= each; }",
        "java.util.Collections.sort(list); x = list.isEmpty() ? 0 : list.get(0);",
        "x = text.indexOf(\"c\") + text.toString().lastIndexOf('b');",
        "x = big.mod(java.math.BigInteger.TEN).intValue(); y = big.bitLength() % 3;",
        "x = big.divide(java.math.BigInteger.TEN).intValue() + big.signum();",
        "x = cells[0] + cells[2]; y = cells[k];");
  }
}
