package io.github.junitreliability.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitreliability.Scheduling;
import io.github.junitreliability.Verdict;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.Background;
import io.github.junitreliability.result.Concurrency;
import io.github.junitreliability.result.Concurrency.Measure;
import io.github.junitreliability.result.Concurrency.Step;
import io.github.junitreliability.result.Condition;
import io.github.junitreliability.result.Depth;
import io.github.junitreliability.result.Effort;
import io.github.junitreliability.result.Example;
import io.github.junitreliability.result.ExpectedCost;
import io.github.junitreliability.result.FailureGroup;
import io.github.junitreliability.result.FailureGroup.Kind;
import io.github.junitreliability.result.Graph;
import io.github.junitreliability.result.GreyReason;
import io.github.junitreliability.result.InputMap;
import io.github.junitreliability.result.Interval;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Note;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.ResultBuilder;
import io.github.junitreliability.result.Sample;
import io.github.junitreliability.result.ScenarioResult;
import io.github.junitreliability.result.Service;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.result.Statistics;
import io.github.junitreliability.result.Statistics.Ending;
import io.github.junitreliability.result.Suggestion;
import io.github.junitreliability.result.TestId;
import io.github.junitreliability.result.Thresholds;
import io.github.junitreliability.result.UsageFigures;
import io.github.junitreliability.result.UsageStatistics;
import io.github.junitreliability.result.UsageStatistics.Estimates;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Made-up results to present. */
public final class Results {
  public static final Instant FINISHED = Instant.parse("2026-01-02T03:04:05Z");
  public static final String HOSTILE =
      "</title></style><script>alert(1)</script>\"'><img src=x>&lt;\n\033[2J\ud800";
  static final Statistics COMPLETE = statistics(Ending.COMPLETE, 0);
  public static final TestId FLAP =
      new TestId("com.acme.FlapTest", "reachesItsGoal", "", "weak-wind");

  private Results() {}

  public static BigFraction fraction(long numerator, long denominator) {
    return new BigFraction(numerator, denominator);
  }

  public static Masses percents(int success, int failure) {
    return Masses.of(fraction(success, 100), fraction(failure, 100));
  }

  public static Statistics statistics(Ending ending, long realRuns) {
    return new Statistics(
        "built-in",
        new Effort(23, 22, 0, realRuns, 0, false, null),
        ending,
        false,
        false,
        Duration.ofMillis(120));
  }

  /** Requires a reliability of 90% and a confidence of 98%. */
  public static ResultBuilder of(TestId id, Verdict verdict, Masses masses, Statistics statistics) {
    Thresholds thresholds = new Thresholds(fraction(9, 10), fraction(49, 50));
    return new ResultBuilder(id, verdict, thresholds, masses, statistics);
  }

  public static ResultBuilder of(Verdict verdict, Masses masses) {
    return of(FLAP, verdict, masses, COMPLETE);
  }

  public static Result named(String method, Verdict verdict) {
    return of(new TestId("com.acme.T", method, "", null), verdict, percents(95, 5), COMPLETE)
        .build();
  }

  public static Result flap() {
    FailureGroup overrun =
        new FailureGroup(
            Kind.EXCEPTION,
            "com.acme.OverrunException",
            "position 16",
            new SourceLine("com.acme.Actuator", "move", "Actuator.java", 31),
            fraction(92, 279),
            null,
            List.of(new Condition("goal >= 11 && wind >= 6", fraction(8, 93))),
            new Example("goal = 11, wind = 6", true, List.of(), List.of(), null));
    FailureGroup loop =
        new FailureGroup(
            Kind.NEVER_ENDS,
            null,
            null,
            new SourceLine("com.acme.Actuator", "moveTo", "Actuator.java", 22),
            fraction(1, 93),
            null,
            List.of(),
            new Example("goal = 11, wind = -10", false, List.of(), List.of(), null));
    return of(Verdict.FAILED, Masses.of(fraction(184, 279), fraction(95, 279)))
        .failures(List.of(overrun, loop))
        .build();
  }

  /** A result with every part, each of whose strings has been through {@code text}. */
  public static Result everything(UnaryOperator<String> text) {
    SourceLine at =
        new SourceLine(text.apply("com.acme.Shop"), text.apply("pay"), text.apply("Shop.java"), 7);
    List<Condition> conditions = List.of(new Condition(text.apply("x > 9"), fraction(1, 20)));
    Example example =
        new Example(
            text.apply("x = 10"),
            true,
            List.of(tree(text)),
            List.of(text.apply("PAY")),
            text.apply("@Test"));
    FailureGroup failure =
        new FailureGroup(
            Kind.EXCEPTION,
            text.apply("com.acme.Shop$Declined"),
            text.apply("over the limit"),
            at,
            fraction(1, 5),
            null,
            conditions,
            example);
    BigFraction tenth = fraction(1, 10);
    TestId id = new TestId("com.acme.ShopTest", "sells", "(int)", text.apply("sale"));
    return of(id, Verdict.FAILED, percents(70, 20), statistics(Ending.TIME, 1000))
        .enumerated(tenth)
        .rejected(fraction(1, 4))
        .failures(List.of(failure))
        .greyReasons(
            List.of(new GreyReason(text.apply("reads a file"), at, tenth, text.apply("Stub it."))))
        .depths(
            List.of(
                new Depth(1, percents(40, 0)),
                new Depth(4, percents(70, 20)),
                new Depth(5, percents(70, 20))))
        .scenarios(
            List.of(
                new ScenarioResult(text.apply("x < 5"), fraction(1, 2), percents(90, 0)),
                new ScenarioResult(text.apply("x >= 5"), fraction(1, 2), percents(50, 40))))
        .services(
            List.of(new Service(text.apply("Bank"), fraction(1, 2), tenth, tenth, conditions)))
        .notes(List.of(new Note(true, text.apply("An example did not fail on the real JVM."))))
        .sample(new Sample(tenth, 1000, 480, 2, 18, 42, new Interval(0.74, 0.76, 0.99)))
        .assumes(
            List.of(
                new Assumption(Assumption.Kind.OUTSIDE_STATE, text.apply("the till is empty"), at)))
        .suggestions(List.of(new Suggestion(text.apply("maxDepth = 9"), text.apply("goes deeper"))))
        .map(map(text))
        .concurrency(threads(text, at))
        .usageFigures(usageFigures(text))
        .usageStatistics(usageStatistics(text))
        .background(
            new Background(
                List.of(new Background.Values(text.apply("x"), text.apply("0..99"))),
                List.of(text.apply("x ~ normal(50, 5)")),
                Map.of(at, new Background.Excerpt(at.line(), List.of(text.apply("  sell(x);"))))))
        .cost(
            new ExpectedCost(
                fraction(1, 1),
                fraction(3, 2),
                fraction(2, 1),
                List.of(
                    new ExpectedCost.Item(text.apply("Declined"), fraction(5, 1), fraction(1, 5)))))
        .build();
  }

  private static Graph tree(UnaryOperator<String> text) {
    List<Graph.Node> nodes = new ArrayList<>();
    for (int key : new int[] {2, 1, 3}) {
      nodes.add(new Graph.Node(text.apply("Node"), List.of(text.apply("key = " + key))));
    }
    return new Graph(
        text.apply("tree"),
        nodes,
        List.of(
            new Graph.Edge(0, 1, text.apply("left")),
            new Graph.Edge(0, 2, text.apply("right")),
            new Graph.Edge(1, 1, text.apply("left")),
            new Graph.Edge(2, 0, text.apply("parent"))));
  }

  private static InputMap map(UnaryOperator<String> text) {
    return new InputMap(
        new InputMap.Axis(text.apply("x"), List.of(text.apply("0..9"), "10..19")),
        new InputMap.Axis(text.apply("paid"), List.of(text.apply("false"), "true")),
        List.of(
            new InputMap.Cell(0, 0, 1, 0),
            new InputMap.Cell(0, 1, 0.5, 0.25),
            new InputMap.Cell(1, 0, 0, 1)));
  }

  private static Concurrency threads(UnaryOperator<String> text, SourceLine at) {
    Step read = new Step(text.apply("main"), text.apply("reads total"), at);
    Step write = new Step(text.apply("thread 1"), text.apply("writes total"), at);
    return new Concurrency(
        Scheduling.EVERY,
        List.of(
            new Measure(Scheduling.EVERY, percents(70, 20), List.of()),
            new Measure(
                Scheduling.BEST, percents(100, 0), List.of(text.apply("main"), "thread 1"))),
        new Concurrency.Interleaving(text.apply("x = 10"), List.of(read, write)),
        List.of(new Concurrency.Race(text.apply("Shop.total"), read, write)));
  }

  private static UsageFigures usageFigures(UnaryOperator<String> text) {
    String shop = text.apply("shop");
    BigFraction half = fraction(1, 2);
    return new UsageFigures(
        List.of(
            new UsageFigures.Arc(shop, text.apply("ADD"), shop, half, BigFraction.ZERO),
            new UsageFigures.Arc(shop, text.apply("PAY"), "done", half, fraction(1, 5))),
        fraction(137, 6),
        new UsageFigures.Use(List.of(text.apply("ADD"), "PAY"), fraction(1, 8)));
  }

  private static UsageStatistics usageStatistics(UnaryOperator<String> text) {
    double unbounded = Double.POSITIVE_INFINITY;
    return new UsageStatistics(
        text.apply("the verdict was settled"),
        new Interval(0.7, 0.8, 0.99),
        List.of(new UsageStatistics.State(text.apply("shop"), 0.75, 0.7)),
        List.of(
            new UsageStatistics.Arc(text.apply("shop"), text.apply("PAY"), "done", 1, 900, 225)),
        List.of(new UsageStatistics.Severity(text.apply("major"), 225)),
        List.of(
            new Estimates(1, 0, 1, 0.5, Double.NaN, 1, unbounded, 0.5, 0, 1),
            new Estimates(400, 104, 1, 1, 0.02, 0.74, 21, 0.73, 0.66, 0.83),
            new Estimates(900, 225, 1, 1, 0.001, 0.75, 22.5, 0.74, 0.7, 0.8)));
  }

  public static String resource(String name) throws IOException {
    try (InputStream in = Results.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }

  /** Publishes a result as a run of its own would. */
  public static ReportFiles publish(Result result, Path folder) {
    try (ReportFolder reports = new ReportFolder(folder)) {
      return reports.publish(result);
    }
  }
}
