package io.github.junitreliability.benchmarks.bugs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/** Bugs in arithmetic. */
final class NumberBugs {
  @ReliabilityTest
  void lcm(@Domain(min = 1, max = 50_000) int a, @Domain(min = 1, max = 50_000) int b) {
    long multiple = a * b / BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).longValue();
    assertTrue(multiple > 0 && multiple % a == 0 && multiple % b == 0);
  }

  @ReliabilityTest
  void bucket(int key, @Domain(min = 1, max = 1000) int buckets) {
    int hash = key * 0x9E3779B1;
    hash ^= hash << 7;
    hash *= 0x85EBCA6B;
    int bucket = Math.abs(hash) % buckets;
    assertTrue(bucket >= 0 && bucket < buckets);
  }

  @ReliabilityTest
  void squareRoot(@Domain(min = 0) long n) {
    long root = (long) Math.sqrt((double) n);
    assertTrue(root * root <= n);
  }

  @ReliabilityTest
  void varint(int value) {
    byte[] buffer = new byte[varintSize(value)];
    int end = 0;
    int rest = value;
    for (; (rest & ~0x7F) != 0; rest >>>= 7) {
      buffer[end++] = (byte) (rest | 0x80);
    }
    buffer[end++] = (byte) rest;
    assertEquals(buffer.length, end);
  }

  private static int varintSize(int value) {
    if (value < 0 || value >= 1 << 28) {
      return 5;
    }
    return value < 1 << 7 ? 1 : value < 1 << 14 ? 2 : value <= 1 << 21 ? 3 : 4;
  }

  @ReliabilityTest
  void histogram(@Domain(from = 1, to = 1_000_000, step = 0.01) double millis) {
    int[] bins = new int[24];
    bins[(int) (Math.log10(millis) / 6 * bins.length)]++;
    assertEquals(1, Arrays.stream(bins).sum());
  }

  @ReliabilityTest
  void cents(@Domain(from = 0, to = 100_000, step = 0.01) double price) {
    long cents = (long) (price * 100);
    assertEquals(BigDecimal.valueOf(price).movePointRight(2).longValueExact(), cents);
  }

  @ReliabilityTest
  void deviation(
      @Domain(minLength = 1, maxLength = 20, from = 0.01, to = 99.99, step = 0.01)
          List<Double> readings) {
    double sum = 0;
    double squares = 0;
    for (double reading : readings) {
      sum += reading;
      squares += reading * reading;
    }
    double mean = sum / readings.size();
    assertFalse(Double.isNaN(Math.sqrt(squares / readings.size() - mean * mean)));
  }

  @ReliabilityTest
  void newton(@Domain(min = 1) int n) {
    long root = n;
    long previous = 0;
    while (root != previous) {
      previous = root;
      root = (root + n / root) / 2;
    }
    assertTrue(root * root <= n && n < (root + 1) * (root + 1));
  }
}
