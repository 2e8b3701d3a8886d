package io.github.junitreliability.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import io.github.junitreliability.UsageProfile;
import java.io.File;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** The interpreter takes each sample part of the way, and the real JVM does the rest. */
class HandOverTest {
  @Test
  void theRealJvmFindsTheMassesThatTheInterpreterDoesAlone() {
    Execution interpreted = Execution.ofAll(Interpreted.class).passed(4);
    Execution handedOver = Execution.ofAll(HandedOver.class).passed(4);

    for (String sample : List.of("draws", "graphs", "lists", "holder")) {
      JsonNode alone = interpreted.report(sample);
      JsonNode shared = handedOver.report(sample);
      assertThat(alone.at("/decidedBy/symbolic/exact").asText()).as(sample).isEqualTo("1/1");
      assertThat(shared.at("/decidedBy/enumerated/value").asDouble()).as(sample).isPositive();
      assertThat(Execution.masses(shared)).as(sample).isEqualTo(Execution.masses(alone));
    }
  }

  @Test
  void aSampleOfStructuresCoversTheirExactReliability() {
    Execution.ofAll(Sampled.class).passed(2);
  }

  /** The interpreter stops here. */
  static void touchDisk() {
    assertFalse(new File("absent").isHidden());
  }

  static class Node {
    Node next;
    int key;

    static int sum(Node node, int steps) {
      return node == null || steps == 0 ? 0 : node.key + sum(node.next, steps - 1);
    }

    boolean acyclic() {
      Node node = this;
      for (int step = 0; step < 4 && node != null; step++) {
        node = node.next;
      }
      return node == null;
    }
  }

  static class Pair {
    Node first;
    Node second;
    boolean flag;
  }

  static class Interpreted {
    void pause() {}

    @ReliabilityTest(minReliability = 0, minConfidence = 1)
    @UsageProfile(scenarios = {"x < 2 : 0.9", "else : 0.1"})
    void draws(@Domain(min = 0, max = 5) int x) {
      int first = Usage.between(1, 4);
      if (x < 3) {
        pause();
      }
      assertFalse(Usage.chance(0.3) && first + x + Usage.draw("binomial(3, 0.5)") > 5);
    }

    @ReliabilityTest(minReliability = 0, minConfidence = 1)
    void graphs(@Domain(nodes = 3, min = 0, max = 2) Node node) {
      if (node != null && node.key > 0) {
        pause();
      }
      assertNotEquals(3, Node.sum(node, 4));
    }

    @ReliabilityTest(minReliability = 0, minConfidence = 1)
    void lists(@Domain(nodes = 3, min = 0, max = 2, invariant = "acyclic") Node node) {
      graphs(node);
    }

    @ReliabilityTest(minReliability = 0, minConfidence = 1)
    void holder(@Domain(nodes = 2, min = 0, max = 1) Pair pair) {
      pause();
      assertTrue(pair.flag || pair.first != pair.second || Node.sum(pair.first, 2) > 0);
    }
  }

  static class HandedOver extends Interpreted {
    @Override
    void pause() {
      touchDisk();
    }
  }

  static class Sampled {
    @ReliabilityTest(minReliability = 0, minConfidence = 1)
    void exact(@Domain(nodes = 3, min = 0, max = 99) Node node) {
      assertTrue(
          node == null
              || node.next == null
              || node.next.next == null
              || node.next.next.next == null
              || node.key < 50);
    }

    @ReliabilityTest(minReliability = 0, statisticalLevel = 0.999)
    void sampled(@Domain(nodes = 3, min = 0, max = 99) Node node) {
      touchDisk();
      exact(node);
    }

    @AfterAll
    static void agree(ReliabilityResults results) {
      ReliabilityResults.Result sampled = results.get("sampled");
      assertThat(results.get("exact").success().doubleValue())
          .isBetween(sampled.lowerBound(), sampled.upperBound());
      assertThat(sampled.upperBound() - sampled.lowerBound()).isBetween(0.01, 0.5);
    }
  }
}
