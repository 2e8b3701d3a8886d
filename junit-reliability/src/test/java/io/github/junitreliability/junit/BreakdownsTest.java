package io.github.junitreliability.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Scheduling;
import io.github.junitreliability.Usage;
import io.github.junitreliability.UsageModel;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The figures beside the three masses: those of threads, uses, services and the map of inputs. */
class BreakdownsTest {
  static class Pump {
    void run(int speed) {
      Usage.coveredIf(speed < 9);
      if (speed > 6) {
        throw new IllegalStateException();
      }
    }
  }

  static class Samples {
    int total;

    @ReliabilityTest(failOnDataRace = true)
    void races(boolean joinsFirst) throws InterruptedException {
      writeTwice(joinsFirst);
    }

    @ReliabilityTest
    void racesHarmlessly(boolean joinsFirst) throws InterruptedException {
      writeTwice(joinsFirst);
    }

    private void writeTwice(boolean joinsFirst) throws InterruptedException {
      Thread other = new Thread(() -> total = 1);
      other.start();
      if (joinsFirst) {
        other.join();
      }
      total = 1;
    }

    @ReliabilityTest(minReliability = 0, scheduling = Scheduling.WORST)
    void losesAnUpdate(@Domain(min = 0, max = 9) int a, @Domain(min = 0, max = 9) int b)
        throws InterruptedException {
      Thread other = new Thread(() -> total += a);
      other.start();
      total += b;
      other.join();
      assertEquals(a + b, total);
    }

    @ReliabilityTest(minReliability = 0)
    void uses(
        @UsageModel(transitions = {"on -TICK-> on : 3/4", "on -OFF-> off"}) Iterable<String> use) {
      for (String stimulus : use) {
        assertFalse(stimulus.equals("OFF") && Usage.chance(0.1));
      }
    }

    @ReliabilityTest(minReliability = 0)
    void pumps() {
      if (Usage.chance(0.5)) {
        new Pump().run(Usage.between(0, 9));
      }
    }

    @ReliabilityTest(minReliability = 0)
    void corner(@Domain(min = 0, max = 1) int x, @Domain(min = 0, max = 1) int y) {
      assertTrue(x + y < 2);
    }

    @ReliabilityTest(minReliability = 0)
    void band(@Domain(min = 0, max = 1199) int x) {
      assertTrue(x >= 25);
    }
  }

  private static JsonNode report(String method) {
    return Execution.of(Samples.class, method).report();
  }

  @Test
  void raceIsListedAlwaysAndFailsOnRequest() {
    JsonNode tolerant = report("racesHarmlessly");

    assertThat(Execution.masses(tolerant)).isEqualTo("1/1 0/1 0/1");
    assertThat(tolerant.at("/threads/races/0/variable").asText()).isEqualTo("Samples.total");
    assertThat(Execution.masses(report("races"))).isEqualTo("1/2 1/2 0/1");
  }

  @Test
  void verdictUsesTheChosenMeasureAndTheReportHasAllFour() {
    JsonNode report = report("losesAnUpdate");

    assertThat(Execution.masses(report)).isEqualTo("1/10 9/10 0/1");
    assertThat(report.get("schedules"))
        .map(row -> row.get("scheduling").asText() + " " + row.at("/success/exact").asText())
        .containsExactly("EVERY 1/100", "WORST 1/10", "BEST 1/1", "SOME 1/1");
    assertThat(report.at("/schedules/1/schedule")).map(JsonNode::asText).containsOnly("main", "1");
  }

  @Test
  void failureIsPutDownToTheArcsOfAUsageModel() {
    JsonNode model = report("uses").get("usageModel");

    assertThat(model.get("arcs"))
        .map(arc -> arc.at("/failure/exact").asText())
        .containsExactly("0/1", "1/10");
    assertThat(model.at("/stepsBetweenFailures/exact").asText()).isEqualTo("40/1");
    assertThat(model.at("/likeliestFailure/stimuli").toString()).isEqualTo("[\"OFF\"]");
    assertThat(model.at("/likeliestFailure/mass/exact").asText()).isEqualTo("1/40");
  }

  @Test
  void serviceHasItsCallsFailuresAndUncoveredMass() {
    JsonNode pump = report("pumps").at("/services/0");

    assertThat(
            Stream.of("called", "failure", "uncovered")
                .map(key -> pump.at("/" + key + "/exact").asText()))
        .containsExactly("1/2", "1/10", "1/20");
  }

  @Test
  void mapHasACellForEachPointOfASmallDomain() {
    assertThat(report("corner").at("/map/cells"))
        .map(cell -> cell.get(3).asDouble())
        .containsExactly(0.0, 0.0, 0.0, 1.0);
  }

  @Test
  void mapCountsTheBinsOfALargeDomain() {
    JsonNode map = report("band").get("map");

    assertThat(map.at("/x/bins/0").asText()).isEqualTo("0..99");
    assertThat(map.get("cells"))
        .map(cell -> cell.get(3).asDouble())
        .hasSize(12)
        .startsWith(0.25, 0.0);
  }
}
