package io.github.junitreliability.junit.combined;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.junitreliability.Cost;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.junit.combined.BruteForceRuns.End;
import io.github.junitreliability.junit.combined.BruteForceRuns.Run;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Compares the figures of a JSON report with brute force.
 *
 * @param partial whether the analysis is meant to leave some mass undecided
 */
record ReportAssertions(JsonNode report, BruteForceRuns truth, boolean partial) {
  private static BigFraction exact(JsonNode figure) {
    return BruteForceArguments.fraction(figure.get("exact").asText());
  }

  private static BigFraction sum(JsonNode rows, String figure) {
    BigFraction sum = BigFraction.ZERO;
    for (JsonNode row : rows) {
      sum = sum.add(exact(row.get(figure)));
    }
    return sum;
  }

  private static Predicate<Run> is(End end) {
    return run -> run.end() == end;
  }

  private void assertShare(String what, BigFraction reported, Predicate<Run> runs) {
    assertThat(reported)
        .as(what)
        .isBetween(partial ? BigFraction.ZERO : truth.least(runs), truth.most(runs));
  }

  void checkMasses() {
    assertShare("success", exact(report.get("success")), is(End.SUCCESS));
    assertShare("failure", exact(report.get("failure")), is(End.FAILURE));
    if (!partial && truth.mass(End.UNCOVERED).equals(BigFraction.ZERO)) {
      assertThat(exact(report.get("grey"))).as("grey").isEqualTo(BigFraction.ZERO);
    }
  }

  /** The parts of the report add up to its masses, and each scenario has its own. */
  void checkBreakdowns() {
    BigFraction grey = exact(report.get("grey"));
    assertThat(sum(report.get("greyReasons"), "mass")).as("grey reasons").isEqualTo(grey);
    assertThat(sum(report.get("failures"), "mass")).isEqualTo(exact(report.get("failure")));
    for (JsonNode group : report.get("failures")) {
      assertThat(sum(group.get("conditions"), "mass"))
          .isLessThanOrEqualTo(exact(group.get("mass")));
    }
    for (JsonNode depth : report.get("depths")) {
      new ReportAssertions(depth, truth, true).checkMasses();
    }
    for (int i = 0; i < report.get("scenarios").size(); i++) {
      int index = i;
      JsonNode scenario = report.get("scenarios").get(i);
      Predicate<Run> kept = is(End.REJECTED).negate().and(run -> run.scenario() == index);
      if (truth.mass(kept).equals(BigFraction.ZERO)) {
        assertThat(exact(scenario.get("probability"))).isEqualTo(BigFraction.ZERO);
      } else {
        new ReportAssertions(scenario, truth.given(i), partial).checkMasses();
      }
    }
    if (partial) {
      assertThat(grey).as("grey").isGreaterThan(BigFraction.ZERO);
    }
  }

  void checkExceptions() {
    Map<String, BigFraction> byType = new HashMap<>();
    for (JsonNode group : report.get("failures")) {
      byType.merge(group.path("exception").asText(), exact(group.get("mass")), BigFraction::add);
    }
    byType.forEach(
        (type, mass) ->
            assertShare(
                type,
                mass,
                is(End.FAILURE).and(it -> it.thrown().getClass().getName().equals(type))));
  }

  /** The sample's interval, which is seeded, covers the reliability. */
  void checkSample() {
    JsonNode interval = report.at("/sample/reliability");
    double lower = interval.get("lower").asDouble();
    double upper = interval.get("upper").asDouble();
    assertThat(lower).isLessThanOrEqualTo(truth.most(is(End.SUCCESS)).doubleValue());
    assertThat(1 - upper).isLessThanOrEqualTo(truth.most(is(End.FAILURE)).doubleValue());
    assertThat(upper - lower - truth.most(is(End.UNCOVERED)).doubleValue()).isLessThan(0.3);
  }

  void checkCost(ReliabilityTest test) {
    BigFraction least = BigFraction.ZERO;
    BigFraction highest = BigFraction.ONE;
    for (Cost cost : test.costs()) {
      BigFraction value = BigFraction.of(cost.value());
      highest = value.compareTo(highest) > 0 ? value : highest;
    }
    for (Run run : truth.runs()) {
      if (run.end() == End.FAILURE) {
        least = least.add(run.mass().multiply(costOf(run.thrown().getClass(), test)));
      }
    }
    least = least.divide(BigFraction.ONE.subtract(truth.mass(End.REJECTED)));
    BigFraction most = least.add(highest.multiply(truth.least(is(End.CUT_OFF))));
    BigFraction lower = exact(report.at("/expectedCost/lower"));
    assertThat(lower).as("least cost").isBetween(partial ? BigFraction.ZERO : least, most);
    assertThat(exact(report.at("/expectedCost/upper")))
        .as("most cost")
        .isGreaterThanOrEqualTo(least);
  }

  private static BigFraction costOf(Class<?> type, ReliabilityTest test) {
    for (Cost cost : test.costs()) {
      if (cost.type() == type) {
        return BigFraction.of(cost.value());
      }
    }
    return type == Throwable.class ? BigFraction.ONE : costOf(type.getSuperclass(), test);
  }

  void checkUsageModel() {
    JsonNode model = report.get("usageModel");
    for (int i = 0; i < model.get("arcs").size(); i++) {
      int arc = i;
      assertShare(
          "arc " + i,
          exact(model.get("arcs").get(i).get("failure")),
          is(End.FAILURE).and(run -> lastArc(run) == arc));
    }
    if (model.has("stepsBetweenFailures")) {
      double steps =
          truth.runs().stream()
              .mapToDouble(run -> run.mass().doubleValue() * run.inputs().arcs.size())
              .sum();
      // The uses that were cut off would not have gone on for long.
      assertThat(
              exact(model.get("stepsBetweenFailures"))
                  .multiply(exact(report.get("failure")))
                  .doubleValue())
          .as("steps of a use")
          .isBetween(steps - 1e-9, steps + 1e-9 + 10 * truth.mass(End.CUT_OFF).doubleValue());
    }
    if (model.has("likeliestFailure")) {
      checkLikeliest(model.get("likeliestFailure"));
    }
  }

  private static int lastArc(Run run) {
    List<Integer> arcs = run.inputs().arcs;
    return arcs.isEmpty() ? -1 : arcs.get(arcs.size() - 1);
  }

  /** Its mass is at most that of all who fail by the sequence, and at least that of any one run. */
  private void checkLikeliest(JsonNode likeliest) {
    List<String> stimuli = new ArrayList<>();
    likeliest.get("stimuli").forEach(stimulus -> stimuli.add(stimulus.asText()));
    BigFraction heaviest =
        truth.runs().stream()
            .filter(is(End.FAILURE).and(run -> !partial))
            .map(Run::mass)
            .max(BigFraction::compareTo)
            .orElse(BigFraction.ZERO);
    assertThat(exact(likeliest.get("mass")))
        .as("likeliest failure " + stimuli)
        .isGreaterThan(BigFraction.ZERO)
        .isBetween(
            heaviest, truth.most(is(End.FAILURE).and(run -> run.inputs().stimuli.equals(stimuli))));
  }
}
