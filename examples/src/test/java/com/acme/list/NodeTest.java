package com.acme.list;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import org.junit.jupiter.api.AfterAll;

/** The list example of Filieri, Păsăreanu and Visser (ICSE 2013): only one-node lists fail. */
class NodeTest {
  static boolean acyclic(Node list) {
    Node fast = list;
    for (Node slow = list; fast != null && fast.next != null; slow = slow.next) {
      fast = fast.next.next;
      if (fast == slow.next) {
        return false;
      }
    }
    return true;
  }

  @ReliabilityTest(minReliability = 0.9999, minConfidence = 1)
  void swapsAcyclicLists(@Domain(nodes = 6, min = 1, max = 10, invariant = "acyclic") Node list) {
    if (list != null) {
      list.swapNode();
    }
  }

  @ReliabilityTest(minReliability = 0.9999, minConfidence = 1)
  @UsageProfile(scenarios = {"acyclic(list) : 0.9", "else : 0.1"})
  void swapsAnyList(@Domain(nodes = 6, min = 1, max = 10) Node list) {
    if (list != null) {
      list.swapNode();
    }
  }

  @AfterAll
  static void isExact(ReliabilityResults results) {
    assertEquals(Fraction.of(10, 1_111_111), results.get("swapsAcyclicLists").failure());
    assertEquals(Fraction.of(9, 1_111_111), results.get("swapsAnyList").failure());
  }
}
