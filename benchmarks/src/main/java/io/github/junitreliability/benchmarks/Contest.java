package io.github.junitreliability.benchmarks;

import com.acme.monitor.FlightRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;

/**
 * One question put to this library, to a compiled loop and to jqwik. The rivals are timed on a
 * fixed number of inputs, and what they would need for the whole job is derived from their rate.
 *
 * @param test the reliability test that asks the same question
 * @param inputs how many values make an input, each from min to max
 */
record Contest(
    String id, String subject, String test, int inputs, int min, int max, Predicate<int[]> fails) {
  static final List<String> HEADINGS =
      List.of(
          "Row",
          "Subject",
          "Inputs",
          "Failing",
          "Exact analysis",
          "Compiled loop, all inputs",
          "Compiled sampling, first failure",
          "jqwik, first failure",
          "jqwik found");

  static final List<Contest> ALL =
      List.of(
          new Contest(
              "rival-bits",
              "`Integer.bitCount(x) == 16`",
              Targets.COUNTING + "balancedBits",
              1,
              Integer.MIN_VALUE,
              Integer.MAX_VALUE,
              x -> Integer.bitCount(x[0]) != 16),
          new Contest(
              "rival-monitor",
              "Flight-rule monitor",
              Targets.MONITOR + "flies",
              36,
              0,
              9999,
              x ->
                  FlightRules.mustAbort(
                      Arrays.copyOf(x, 12),
                      Arrays.copyOfRange(x, 12, 24),
                      Arrays.copyOfRange(x, 24, 36))),
          new Contest(
              "rival-billion",
              "A divisor that is rarely zero",
              Programs.class.getName() + "#rareDivisor",
              2,
              0,
              Programs.LARGEST_AMOUNT,
              x -> Programs.margin(x[0], x[1]) == 0));

  private static final int LOOP_INPUTS = 100_000_000;
  private static final int SAMPLED_VALUES = 100_000_000;

  List<String> measure(Harness harness) {
    double domain = Math.pow((double) max - min + 1, inputs);
    List<String> cells = new ArrayList<>(List.of(id, subject, Amounts.digits(domain)));
    try {
      Run run = harness.run(test);
      double tries = 1 / run.failure().doubleValue();
      cells.add("1 in " + Amounts.digits(tries));
      cells.add(Amounts.duration(run.seconds()));
      cells.add(Amounts.duration(domain * secondsPerInputInOrder()));
      cells.add(Amounts.duration(tries * secondsPerSample()));
      JqwikRival.Outcome jqwik = JqwikRival.run(this);
      cells.add(Amounts.duration(tries * jqwik.seconds() / JqwikRival.TRIES));
      cells.add(String.format(Locale.ROOT, "%,d in %,d tries", jqwik.failures(), JqwikRival.TRIES));
    } catch (Run.Incomplete e) {
      cells.add("incomplete: " + e.getMessage());
    }
    return cells;
  }

  private double secondsPerInputInOrder() {
    int[] input = new int[inputs];
    Arrays.fill(input, min);
    int rounds = LOOP_INPUTS / inputs;
    long failures = 0;
    long start = System.nanoTime();
    for (int round = 0; round < rounds; round++) {
      failures += fails.test(input) ? 1 : 0;
      for (int i = 0; input[i]++ == max; i++) {
        input[i] = min;
      }
    }
    Harness.sink = failures;
    return Harness.secondsSince(start) / rounds;
  }

  private double secondsPerSample() {
    RandomGenerator random = new SplittableRandom(0);
    int[] input = new int[inputs];
    int rounds = SAMPLED_VALUES / inputs;
    long failures = 0;
    long start = System.nanoTime();
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < inputs; i++) {
        input[i] = (int) random.nextLong(min, max + 1L);
      }
      failures += fails.test(input) ? 1 : 0;
    }
    Harness.sink = failures;
    return Harness.secondsSince(start) / rounds;
  }
}
