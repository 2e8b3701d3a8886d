package io.github.junitreliability.junit.spf;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.junit.Execution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the SPF engine must find, from a live SPF or from the paths recorded with one. */
abstract class SpfCases {
  /** Runs a sample with the SPF engine. */
  abstract Execution run(String sample, boolean crossCheck);

  @ParameterizedTest
  @CsvSource({
    "smallMove,        3359/5580",
    "largeMove,        737/930",
    "deep,             1/1",
    "fixture,          31/40",
    "gears,            13/18",
    "list,             1/2",
    "overflow,         4294967295/4294967296",
    "negativeDivision, 13/16",
    "bits,             3/4",
    "longs,            3/8",
    "largeLongs,       1/2"
  })
  void findsTheExactReliability(String sample, String success) {
    JsonNode report = run(sample, false).passed(1).report();

    assertThat(report.at("/success/exact").asText()).isEqualTo(success);
    assertThat(report.at("/decidedBy/symbolic/exact").asText()).isEqualTo("1/1");
  }

  @Test
  void boundsALoopThatMayNeverEnd() {
    JsonNode report = run("loop", false).passed(1).report();

    assertThat(mass(report, "success")).isBetween(Fraction.of(65, 100), Fraction.of(184, 279));
    assertThat(mass(report, "failure")).isLessThanOrEqualTo(Fraction.of(92, 279));
    assertThat(mass(report, "grey")).isBetween(Fraction.of(1, 93), Fraction.of(2, 100));
  }

  private static Fraction mass(JsonNode report, String outcome) {
    return Fraction.parse(report.get(outcome).get("exact").asText());
  }

  @Test
  void stopsAtMaxDepth() {
    assertThat(run("shallow", false).passed(1).masses()).isEqualTo("3/40 0/1 37/40");
  }

  @ParameterizedTest
  @CsvSource({
    "mapKey,        java.lang.Integer.hashCode",
    "capture,       a lambda captures",
    "concatenation, joined to a string",
    "recordEquals,  a record's equals"
  })
  void isGreyWhereSpfLosesAnInput(String sample, String reason) {
    Execution execution = run(sample, false).passed(1);

    assertThat(execution.masses()).isEqualTo("0/1 0/1 1/1");
    assertThat(execution.report().at("/greyReasons/0/reason").asText()).contains(reason);
  }

  @Test
  void runsForRealWhatSpfMissesAfterACast() {
    Execution execution = run("narrowing", false).passed(1);

    assertThat(execution.masses()).isEqualTo("1/2 1/2 0/1");
    assertThat(execution.report().at("/decidedBy/enumerated/exact").asText()).isEqualTo("1/2");
  }

  @Test
  void agreesWithTheBuiltInExplorer() {
    Execution execution = run("loop", true).passed(1);

    assertThat(execution.masses()).isEqualTo("184/279 95/279 0/1");
    assertThat(execution.output()).contains("loop: the explorers agree on 97.9188% of the inputs");
  }
}
