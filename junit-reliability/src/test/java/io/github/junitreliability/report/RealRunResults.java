package io.github.junitreliability.report;

import static io.github.junitreliability.fraction.BigFraction.ONE;
import static io.github.junitreliability.fraction.BigFraction.ZERO;
import static io.github.junitreliability.report.Results.fraction;
import static io.github.junitreliability.report.Results.percents;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.Effort;
import io.github.junitreliability.result.Estimate;
import io.github.junitreliability.result.Example;
import io.github.junitreliability.result.FailureGroup;
import io.github.junitreliability.result.GreyReason;
import io.github.junitreliability.result.Interval;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Note;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.ResultBuilder;
import io.github.junitreliability.result.Sample;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.result.Statistics;
import io.github.junitreliability.result.Suggestion;
import io.github.junitreliability.result.TestId;
import io.github.junitreliability.result.Thresholds;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Made-up results that probes, estimates, pins and stated assumptions have shaped. */
public final class RealRunResults {
  private static final SourceLine DECODE =
      new SourceLine("com.acme.Codec", "decode", "Codec.java", 48);
  private static final Effort SLOW = new Effort(23, 22, 0, 0, 0, false, DECODE);
  private static final Sample CLEAN =
      new Sample(ONE, 41_234_567, 0, 0, 0, 1, new Interval(0.9999998, 1, 0.99));
  private static final BigFraction FOUR_NINES = fraction(9999, 10_000);

  private RealRunResults() {}

  public static List<Result> all() {
    return List.of(
        undecided(),
        sampledPass(),
        probed(),
        rare(),
        pinned("x = 3"),
        assuming("the table is empty"));
  }

  public static Result undecided() {
    return of("undecided", Verdict.UNDECIDED, FOUR_NINES, percents(0, 0))
        .estimate(new Estimate(CLEAN, 0))
        .suggestions(List.of(new Suggestion("statisticalLevel = 0.99", "lets the estimate decide")))
        .build();
  }

  public static Result sampledPass() {
    return of("sampled", Verdict.PASSED, FOUR_NINES, percents(0, 0))
        .sample(CLEAN)
        .estimate(new Estimate(CLEAN, 0))
        .build();
  }

  /** A probe found one input of 2^64, and the sample shows that the bug is common. */
  public static Result probed() {
    BigFraction one = new BigFraction(BigInteger.ONE, BigInteger.TWO.pow(64));
    Masses masses = Masses.of(ZERO, one);
    Interval interval = new Interval(0.999425, 0.999544, 0.99);
    return of("probed", Verdict.FAILED, ONE, masses)
        .failures(List.of(failure(one, 0.000513)))
        .estimate(
            new Estimate(new Sample(masses.grey(), 1_000_000, 513, 0, 0, 1, interval), 0.000513))
        .build();
  }

  /** A probe found one input of 10^400, and no sampled run failed. */
  public static Result rare() {
    BigFraction one = new BigFraction(BigInteger.ONE, BigInteger.TEN.pow(400));
    Masses masses = Masses.of(ZERO, one);
    Interval interval = new Interval(0.9995, 1, 0.99);
    return of("rare", Verdict.FAILED, ONE, masses)
        .failures(List.of(failure(one, null)))
        .estimate(new Estimate(new Sample(masses.grey(), 10_000, 0, 0, 0, 1, interval), 0))
        .build();
  }

  public static Result pinned(String... inputs) {
    return of("pinned", Verdict.FAILED, FOUR_NINES, percents(100, 0))
        .failures(List.of(failure(ZERO, null)))
        .brokenPins(List.of(inputs))
        .notes(List.of(new Note(true, "ENGINE FAULT\njava.lang.Error\n\tat a.B.c(B.java:1)\n")))
        .build();
  }

  /** A pass with side effects, whose grey mass depends on the machine's speed. */
  public static Result assuming(String text) {
    Statistics statistics =
        new Statistics(
            "built-in",
            new Effort(1, 0, 0, 100, 4, true, null),
            Statistics.Ending.SETTLED,
            false,
            true,
            Duration.ofSeconds(2));
    Masses masses = Masses.of(fraction(99, 100), fraction(1, 1000));
    return Results.of(id("assuming"), Verdict.PASSED, masses, statistics)
        .assumes(List.of(new Assumption(Assumption.Kind.OUTSIDE_STATE, text, DECODE)))
        .build();
  }

  private static TestId id(String method) {
    return new TestId("com.acme.CodecTest", method, "", null);
  }

  private static ResultBuilder of(
      String method, Verdict verdict, BigFraction required, Masses masses) {
    Statistics statistics =
        new Statistics(
            "built-in", SLOW, Statistics.Ending.BOUND, false, false, Duration.ofSeconds(2));
    GreyReason grey =
        new GreyReason("was not explored in time", null, masses.grey(), "Raise timeBudget.");
    return new ResultBuilder(
            id(method), verdict, new Thresholds(required, ZERO), masses, statistics)
        .greyReasons(masses.grey().equals(ZERO) ? List.of() : List.of(grey));
  }

  private static FailureGroup failure(BigFraction mass, @Nullable Double estimate) {
    return new FailureGroup(
        FailureGroup.Kind.EXCEPTION,
        "java.lang.ArithmeticException",
        "/ by zero",
        DECODE,
        mass,
        estimate,
        List.of(),
        new Example("x = 0", true, List.of(), List.of(), null));
  }
}
