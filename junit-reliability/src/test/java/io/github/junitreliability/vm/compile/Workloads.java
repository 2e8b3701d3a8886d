package io.github.junitreliability.vm.compile;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Concrete programs that get hot. Each folds all that it computes into its result. */
final class Workloads {
  private static long total;
  private static final int[] SQUARES = IntStream.range(0, 64).map(i -> i * i).toArray();

  private Workloads() {}

  sealed interface Shape {
    double area();
  }

  record Square(double side) implements Shape {
    @Override
    public double area() {
      return side * side;
    }
  }

  record Disc(float radius) implements Shape {
    @Override
    public double area() {
      return Math.PI * Math.pow(radius, 2);
    }
  }

  record Point(int x, long y) implements Shape {
    @Override
    public double area() {
      return 0;
    }
  }

  private static final class Node {
    final int key;
    @Nullable Node left;
    @Nullable Node right;

    Node(int key) {
      this.key = key;
    }
  }

  static long arithmetic(int rounds) {
    long sum = 1;
    byte[] bytes = new byte[7];
    char[] letters = new char[7];
    short[] shorts = new short[7];
    for (int i = -rounds; i < rounds; i++) {
      int small = (int) sum;
      float part = small / 3f - i % 5f * 2;
      double fine = -(sum / 7.0 + part) % 1e9 / i;
      bytes[Math.floorMod(i, 7)] += (byte) small;
      letters[i & 3] = (char) (small >>> i);
      shorts[i & 3] = (short) (small << i ^ -small >> 3);
      sum =
          sum * 31
              + (long) fine
              + (int) part
              + (long) -part
              + (int) fine
              + (sum >>> i | sum << 3 & sum >> 9) / (i | 1);
      sum -=
          (fine < part ? 1 : part > 0 ? 2 : 3)
              + bytes[3]
              + letters[1]
              + shorts[2]
              + small % (i | 1)
              + (long) (float) fine
              + (long) (float) sum;
      sum +=
          Long.bitCount(sum)
              + Math.abs(small)
              + Math.max(i, 3)
              + Math.round(Math.sqrt(i))
              + Double.doubleToLongBits(fine);
    }
    return sum;
  }

  private static long step(long sum, int i) {
    return switch (i % 5) {
      case 0 -> sum * 31 + i;
      case 1, 2 -> sum ^ SQUARES[i & 63];
      default -> sum + gcd(i, 360);
    };
  }

  private static int gcd(int a, int b) {
    return b == 0 ? a : gcd(b, a % b);
  }

  static long callsAndStatics(int rounds) {
    total = 0;
    for (int i = 0; i < rounds; i++) {
      total = step(total, i);
    }
    return total;
  }

  private static Node insert(@Nullable Node tree, int key) {
    if (tree == null) {
      return new Node(key);
    }
    if (key < tree.key) {
      tree.left = insert(tree.left, key);
    } else {
      tree.right = insert(tree.right, key);
    }
    return tree;
  }

  private static long depths(@Nullable Node tree, int depth) {
    return tree == null ? 0 : depth + depths(tree.left, depth + 1) + depths(tree.right, depth + 1);
  }

  /** A remembered method, named like one of the JDK's that compiled code has a shortcut for. */
  private static int probe(int n) {
    return n < 2 ? n : probe(n - 1) + probe(n - 2);
  }

  static long namesakes(int rounds) {
    long sum = 0;
    for (int i = 0; i < rounds; i++) {
      sum += i % 1000 == 0 ? probe(i % 7) : i;
    }
    return sum;
  }

  static long recursion(int rounds) {
    Random random = new Random(1);
    Node tree = null;
    for (int i = 0; i < rounds; i++) {
      tree = insert(tree, random.nextInt());
    }
    return depths(tree, 0) + depths(tree, 1) + depths(tree, 2);
  }

  /** A class of receiver, and an exception, first come when the loop is compiled already. */
  static long lateSurprises(int rounds) {
    double sum = 0;
    for (int i = 0; i < rounds; i++) {
      Object shape =
          i > rounds * 0.8 && i % 3 == 0
              ? new Point(i, i)
              : i % 2 == 0 ? new Square(i) : new Disc(i);
      try {
        sum += ((Shape) shape).area() + 1000 / (i % 10_001) + SQUARES[i % 9_973 == 0 ? 64 : 0];
        sum +=
            shape instanceof Point point ? point.hashCode() : shape.equals(new Square(4)) ? 1 : 0;
      } catch (ArithmeticException | ArrayIndexOutOfBoundsException e) {
        sum /= 2;
      }
    }
    return (long) sum;
  }

  static long collections(int rounds) {
    Map<Integer, Integer> counts = new HashMap<>();
    NavigableMap<Long, Integer> sorted = new TreeMap<>();
    Set<Point> points = new HashSet<>();
    List<Integer> list = new ArrayList<>();
    Deque<Integer> queue = new ArrayDeque<>();
    AtomicInteger counter = new AtomicInteger();
    for (int i = 0; i < rounds; i++) {
      counts.merge(i * 7919 % 1009, 1, Integer::sum);
      sorted.put(i * 31L % 211, counter.incrementAndGet());
      sorted.remove(i * 17L % 211);
      points.add(new Point(i % 9, i % 13));
      list.add(i * 7919 % 10_007);
      queue.add(i % 3 == 0 || queue.isEmpty() ? i : queue.poll());
    }
    Collections.sort(list);
    long sum =
        list.hashCode() + sorted.hashCode() + counts.hashCode() + points.size() + queue.size();
    return sum + list.stream().filter(each -> each % 3 == 0).mapToLong(each -> each).sum();
  }

  static long strings(int rounds) {
    Map<String, Integer> words = new HashMap<>();
    long sum = 0;
    for (int i = 0; i < rounds; i++) {
      String word = "w" + i % 101 + (char) ('a' + i % 26) + (i % 5_000 == 0 ? "€" : "");
      words.put(word, words.getOrDefault(word, 0) + 1);
      StringBuilder text = new StringBuilder(word).append(i).append(' ').append(i % 2 == 0);
      String done = text.reverse().toString().toUpperCase(Locale.ROOT).trim();
      sum =
          31 * sum
              + done.substring(2).hashCode()
              + done.indexOf(' ')
              + Integer.parseInt(Integer.toString(i));
      sum +=
          (done.startsWith("E") ? 1 : 0)
              + (Character.isDigit(done.charAt(6)) ? 1 : 0)
              + word.compareTo(done);
    }
    return sum + words.size();
  }

  static long money(int rounds) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < rounds; i++) {
      sum =
          sum.add(
              BigDecimal.valueOf(i, 2)
                  .multiply(BigDecimal.valueOf(119, 2))
                  .setScale(2, RoundingMode.HALF_EVEN));
    }
    return sum.longValue();
  }
}
