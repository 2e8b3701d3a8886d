package io.github.junitreliability.junit.combined;

import static io.github.junitreliability.Usage.between;
import static io.github.junitreliability.Usage.chance;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.junit.combined.CombinedMassesTest.Masses;
import java.util.HashSet;
import java.util.Set;

/** Structures with strings, enums, holders, several node classes, predicates and draws. */
class LinkedStructureSamples extends ListFixture {
  enum Kind {
    FILE,
    LINK
  }

  static final class Entry {
    String name;
    Kind kind;
    Entry next;
  }

  static final class Stack {
    Cell top;
    int size;

    boolean repOK() {
      return size == length(top);
    }
  }

  sealed interface Rule {}

  record Not(Rule rule) implements Rule {}

  record Is(Kind kind) implements Rule {}

  static boolean startsAbove(Cell list, int x) {
    return list != null && list.key > x;
  }

  // 1 + 4 + 16 lists, and 8 have two equal names.
  @Masses("13/21 8/21 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void namesInASet(@Domain(nodes = 2, invariant = "acyclic", fields = "name : a, b") Entry list) {
    Set<String> names = new HashSet<>();
    for (Entry at = list; at != null; at = at.next) {
      assert names.add(at.name);
    }
  }

  // 1, 2, 4 and 8 stacks by size; popping 0..3 fails with 3/4, 1/2, 1/4, 0.
  @Masses("49/60 11/60 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void holderWithDraws(@Domain(nodes = 3, min = 0, max = 1, fields = "size : 0..3") Stack stack) {
    for (int pops = between(0, 3); pops > 0; pops--) {
      stack.top = stack.top.next;
    }
  }

  // Short lists: 1 of 3 starts with 1. Long lists: half. 0.9 * 1/3 + 0.1 * 1/2 fail.
  @Masses("13/20 7/20 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(scenarios = {"isLong(list) : 0.1", "else : 0.9"})
  void predicateAndKeys(@Domain(nodes = 3, min = 0, max = 1, invariant = "acyclic") Cell list) {
    assert list == null || list.key == 0;
  }

  // 13 lists and 2 numbers. Above: 3 pairs of one node and 9 of two, so 3/4 fail; of the other 14,
  // 9.
  @Masses("17/56 39/56 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(scenarios = {"startsAbove(list, x) : 0.5", "else : 0.5"})
  void predicateOfTwoParameters(
      @Domain(nodes = 2, min = 0, max = 2, invariant = "acyclic") Cell list,
      @Domain(min = 0, max = 1) int x) {
    assert length(list) < 2;
  }

  // null, then lassos and lists: n + 1 of n nodes, of which one ends. 4 of 10 end.
  @Masses("2/5 3/5 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void walksIntoCycles(@Domain(nodes = 3, min = 0, max = 0) Cell list) {
    for (Cell at = list; at != null; at = at.next) {
      at.key = 1;
    }
  }

  // The walk falls off a list of n nodes with 2^-(n + 1): (1/2 + 1/4 + 1/8) / 6.
  @Masses("41/48 7/48 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void randomWalkOnCycles(@Domain(nodes = 2, min = 0, max = 0) Cell list) {
    Cell at = list;
    while (chance(0.5)) {
      at = at.next;
    }
  }

  // null, Not(null), Not(Not(null)), 2 Is and 2 Not(Is); the nulls are rejected.
  @Masses("1/2 1/2 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void severalClassesAndARejection(@Domain(nodes = 2) Rule rule, Kind kind) {
    assert holds(rule, kind);
  }

  private static boolean holds(Rule rule, Kind kind) {
    assumeTrue(rule != null);
    return rule instanceof Not not ? !holds(not.rule(), kind) : ((Is) rule).kind() == kind;
  }

  // 7 lists each; equal lengths in 1 + 4 + 16 pairs. They share no node.
  @Masses("3/7 4/7 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void twoStructures(
      @Domain(nodes = 2, min = 0, max = 1, invariant = "acyclic") Cell a,
      @Domain(nodes = 2, min = 0, max = 1, invariant = "acyclic") Cell b) {
    assert length(a) == length(b) && (a == null || a != b);
  }

  // One of three inputs has key 1, which survives with 1/4.
  @Masses("11/12 1/12 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void overwrittenBeforeItIsRead(
      @Domain(nodes = 1, min = 0, max = 1, invariant = "acyclic") Cell cell) {
    for (int i = 0; cell != null && i < 2; i++) {
      if (chance(0.5)) {
        cell.key = 0;
      }
    }
    assert cell == null || cell.key == 0;
  }
}
