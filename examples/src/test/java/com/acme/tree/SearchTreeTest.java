package com.acme.tree;

import static com.acme.Exact.assertReliability;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import java.util.List;
import org.junit.jupiter.api.AfterAll;

/** How much a bug in {@code delete} matters depends on how the tree is used. */
class SearchTreeTest {
  private static final String ASCENDING =
      "values[0] <= values[1] <= values[2] <= values[3] <= values[4]";
  private static final String DESCENT_AT_1 = "values[0] > values[1]";
  private static final String DESCENT_AT_2 = "values[0] <= values[1] && values[1] > values[2]";
  private static final String DESCENT_AT_3 =
      "values[0] <= values[1] <= values[2] && values[2] > values[3]";
  private static final String DESCENT_AT_4 =
      "values[0] <= values[1] <= values[2] <= values[3] && values[3] > values[4]";

  enum Action {
    ADD,
    DELETE
  }

  @ReliabilityTest(minReliability = 0.99, minConfidence = 1, timeBudget = "5m")
  @UsageProfile(name = "uniform")
  @UsageProfile(name = "mostly-deletes", distributions = "actions ~ table(ADD: 1, DELETE: 3)")
  @UsageProfile(name = "mostly-adds", distributions = "actions ~ table(ADD: 3, DELETE: 1)")
  @UsageProfile(
      name = "last-adds",
      scenarios = {"actions[4] == ADD : 1", "else : 0"})
  @UsageProfile(
      name = "last-two-add",
      scenarios = {"actions[3] == ADD && actions[4] == ADD : 1", "else : 0"})
  @UsageProfile(
      name = "often-ascending",
      scenarios = {ASCENDING + " : 30%", "else : 70%"})
  @UsageProfile(
      name = "ascending-1",
      scenarios = {
        ASCENDING + " : 1%",
        DESCENT_AT_1 + " : 24.75%",
        DESCENT_AT_2 + " : 24.75%",
        DESCENT_AT_3 + " : 24.75%",
        DESCENT_AT_4 + " : 24.75%"
      })
  @UsageProfile(
      name = "ascending-30",
      scenarios = {
        ASCENDING + " : 30%",
        DESCENT_AT_1 + " : 17.5%",
        DESCENT_AT_2 + " : 17.5%",
        DESCENT_AT_3 + " : 17.5%",
        DESCENT_AT_4 + " : 17.5%"
      })
  @UsageProfile(
      name = "ascending-99",
      scenarios = {
        ASCENDING + " : 99%",
        DESCENT_AT_1 + " : 0.25%",
        DESCENT_AT_2 + " : 0.25%",
        DESCENT_AT_3 + " : 0.25%",
        DESCENT_AT_4 + " : 0.25%"
      })
  void fiveActions(
      @Domain(length = 5) Action[] actions, @Domain(length = 5, min = 0, max = 9) int[] values) {
    staysOrdered(actions, values);
  }

  @ReliabilityTest(minReliability = 0.98, minConfidence = 1, timeBudget = "5m")
  void sixActions(
      @Domain(length = 6) Action[] actions, @Domain(length = 6, min = 0, max = 9) int[] values) {
    staysOrdered(actions, values);
  }

  private static void staysOrdered(Action[] actions, int[] values) {
    SearchTree tree = new SearchTree();
    for (int i = 0; i < actions.length; i++) {
      if (actions[i] == Action.ADD) {
        tree.add(values[i]);
      } else {
        tree.delete(values[i]);
      }
    }
    List<Integer> inOrder = tree.inOrder();
    for (int i = 1; i < inOrder.size(); i++) {
      assertTrue(inOrder.get(i - 1) < inOrder.get(i));
    }
  }

  @AfterAll
  static void isExact(ReliabilityResults results) {
    assertReliability("318269/320000", results.get("fiveActions", "uniform"));
    assertReliability("2045723/2048000", results.get("fiveActions", "mostly-deletes"));
    assertReliability("10155517/10240000", results.get("fiveActions", "mostly-adds"));
    assertReliability("1997/2000", results.get("fiveActions", "last-adds"));
    assertReliability("1", results.get("fiveActions", "last-two-add"));
    assertReliability("1041273/1045312", results.get("fiveActions", "often-ascending"));
    assertReliability("8260059/8320000", results.get("fiveActions", "ascending-1"));
    assertReliability("81948413/82368000", results.get("fiveActions", "ascending-30"));
    assertReliability("823620059/823680000", results.get("fiveActions", "ascending-99"));
    assertReliability("15806641/16000000", results.get("sixActions"));
  }
}
