package io.github.junitreliability.benchmarks;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.ReliabilityTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Tests that do much work on concrete values, and then fail for half of their inputs. */
public final class ConcreteWork {
  ConcreteWork() {}

  /** Takes the file for the nanoseconds, and the name of the work to do without any analysis. */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    long start = System.nanoTime();
    Harness.sink = (Long) ConcreteWork.class.getDeclaredMethod(arguments[1]).invoke(null);
    Files.writeString(Path.of(arguments[0]), Long.toString(System.nanoTime() - start));
  }

  @ReliabilityTest(minReliability = 0.5, minConfidence = 1)
  void callsInside(int x) {
    assertTrue(calls() != 1 && x >= 0);
  }

  @ReliabilityTest(minReliability = 0.5, minConfidence = 1)
  void recursionInside(int x) {
    assertTrue(recursion() != 1 && x >= 0);
  }

  @ReliabilityTest(minReliability = 0.5, minConfidence = 1)
  void collectionsInside(int x) {
    assertTrue(collections() != 1 && x >= 0);
  }

  @ReliabilityTest(minReliability = 0.5, minConfidence = 1)
  void stringsInside(int x) {
    assertTrue(strings() != 1 && x >= 0);
  }

  @ReliabilityTest(minReliability = 0.5, minConfidence = 1)
  void streamsInside(int x) {
    assertTrue(streams() != 1 && x >= 0);
  }

  @ReliabilityTest(minReliability = 0.5, minConfidence = 1)
  void largeMapInside(int x) {
    assertTrue(largeMap() != 1 && x >= 0);
  }

  private static long step(long sum, int i) {
    return sum * 31 + i;
  }

  static long calls() {
    long sum = 0;
    for (int i = 0; i < 600_000_000; i++) {
      sum = step(sum, i);
    }
    return sum;
  }

  private static boolean isSafe(int[] columns, int row, int column) {
    for (int above = 0; above < row; above++) {
      if (columns[above] == column || Math.abs(columns[above] - column) == row - above) {
        return false;
      }
    }
    return true;
  }

  private static long queens(int[] columns, int row) {
    long ways = row == columns.length ? 1 : 0;
    for (int column = 0; row < columns.length && column < columns.length; column++) {
      if (isSafe(columns, row, column)) {
        columns[row] = column;
        ways += queens(columns, row + 1);
      }
    }
    return ways;
  }

  static long recursion() {
    return queens(new int[12], 0);
  }

  static long collections() {
    long sum = 0;
    for (int round = 0; round < 800; round++) {
      Map<Integer, Integer> counts = new HashMap<>();
      List<Integer> keys = new ArrayList<>();
      for (int i = 0; i < 10_000; i++) {
        counts.merge(i * 7919 % 1009, 1, Integer::sum);
        keys.add(i * 31 % 10_007);
      }
      for (int key : keys) {
        sum += counts.getOrDefault(key, 0);
      }
    }
    return sum;
  }

  static long strings() {
    long sum = 0;
    for (int i = 0; i < 6_000_000; i++) {
      String word = "item-" + i;
      String line = new StringBuilder().append(word).append(':').append(i % 100).toString();
      sum += line.hashCode() + line.indexOf(':') + (line.substring(2).equals(word) ? 1 : 0);
    }
    return sum;
  }

  static long streams() {
    long sum = 0;
    for (int round = 0; round < 10_000; round++) {
      sum +=
          IntStream.range(0, 1000)
              .boxed()
              .filter(x -> x % 3 == 0)
              .map(x -> x * x)
              .sorted(Comparator.reverseOrder())
              .mapToLong(x -> x)
              .sum();
    }
    return sum;
  }

  static long largeMap() {
    Map<String, Integer> rows = new HashMap<>();
    for (int i = 0; i < 500_000; i++) {
      rows.put("k" + i, i);
    }
    long sum = 0;
    for (int i = 0; i < 500_000; i++) {
      sum += rows.get("k" + i);
    }
    return sum;
  }
}
