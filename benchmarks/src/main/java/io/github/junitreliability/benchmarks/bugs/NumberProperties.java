package io.github.junitreliability.benchmarks.bugs;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;

/** {@link NumberBugs} for jqwik, whose doubles have two decimals by default. */
final class NumberProperties {
  private final NumberBugs bugs = new NumberBugs();

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void lcm(
      @ForAll @IntRange(min = 1, max = 50_000) int a,
      @ForAll @IntRange(min = 1, max = 50_000) int b) {
    bugs.lcm(a, b);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void bucket(@ForAll int key, @ForAll @IntRange(min = 1, max = 1000) int buckets) {
    bugs.bucket(key, buckets);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void squareRoot(@ForAll @LongRange(min = 0) long n) {
    bugs.squareRoot(n);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void varint(@ForAll int value) {
    bugs.varint(value);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void histogram(@ForAll @DoubleRange(min = 1, max = 1_000_000) double millis) {
    bugs.histogram(millis);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void cents(@ForAll @DoubleRange(min = 0, max = 100_000) double price) {
    bugs.cents(price);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED)
  void deviation(
      @ForAll @Size(min = 1, max = 20)
          List<@DoubleRange(min = 0.01, max = 99.99) Double> readings) {
    bugs.deviation(readings);
  }

  @Property(tries = Search.TRIES, seed = Search.SEED, shrinking = ShrinkingMode.OFF)
  void newton(@ForAll @IntRange(min = 1) int n) {
    Search.withTimeout(() -> bugs.newton(n));
  }
}
