package io.github.junitreliability.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tests that meet an order which Java leaves unspecified. */
class OrderSamples {
  enum Role {
    GUEST,
    CLERK,
    ADMIN
  }

  record Grant(Role role, int level) {}

  static final class Job {}

  static final Map<Role, Integer> LIMITS = new HashMap<>(Map.of(Role.GUEST, 1, Role.ADMIN, 9));

  /** The interpreter leaves this to the real JVM, and it touches nothing outside. */
  private static void forReal() {
    new Throwable().getStackTrace();
  }

  @Expect("0/1 0/1 1/1")
  @ReliabilityTest(timeBudget = "2s")
  void firstOfSetOf() {
    assertEquals("a", Set.of("a", "b").iterator().next());
  }

  @Expect(
      value = "7/10 0/1 3/10",
      assumes = {"order"},
      strictly = "7/10 0/1 3/10")
  @ReliabilityTest
  void firstOfMapOfForSomeInputs(@Domain(min = 0, max = 9) int x) {
    if (x > 6) {
      assertEquals(1, Map.of("a", 1, "b", 2).values().iterator().next());
    }
  }

  @Expect(
      value = "0/1 0/1 1/1",
      assumes = {"order"},
      strictly = "0/1 0/1 1/1")
  @ReliabilityTest
  void firstOfPlainObjects() {
    Job first = new Job();
    assertSame(first, new HashSet<>(List.of(first, new Job())).iterator().next());
  }

  @Expect("0/1 0/1 1/1")
  @ReliabilityTest
  void firstOfEnums() {
    assertEquals(
        Role.GUEST,
        new HashSet<>(List.of(Role.GUEST, Role.ADMIN)).stream().findFirst().orElseThrow());
  }

  @Expect("0/1 0/1 1/1")
  @ReliabilityTest
  void firstOfStaticTable() {
    assertEquals(1, new ArrayList<>(LIMITS.values()).get(0));
  }

  @Expect("0/1 0/1 1/1")
  @ReliabilityTest
  void recordsOfEnumsAssertedInOrder() {
    Set<Grant> grants = new HashSet<>(List.of(new Grant(Role.GUEST, 0), new Grant(Role.CLERK, 0)));
    assertThat(grants).containsExactly(new Grant(Role.GUEST, 0), new Grant(Role.CLERK, 0));
  }

  @Expect("0/1 0/1 1/1")
  @ReliabilityTest
  void firstOfSetOfForReal() {
    forReal();
    assertEquals("a", Set.of("a", "b").iterator().next());
  }

  @Expect("0/1 0/1 1/1")
  @ReliabilityTest
  void enumsAssertedInOrderForReal() {
    forReal();
    assertThat(new HashSet<>(List.of(Role.GUEST, Role.ADMIN)))
        .containsExactly(Role.GUEST, Role.ADMIN);
  }

  @Expect(
      value = "1/2 1/2 0/1",
      assumes = {"order"},
      strictly = "0/1 0/1 1/1")
  @ReliabilityTest
  void sumInAnyOrder(@Domain(min = 0, max = 9) int x) {
    int sum = x;
    for (int each : Set.of(1, 2, 3)) {
      sum += each;
    }
    assertTrue(sum <= 10);
  }

  @Expect(
      value = "1/2 1/2 0/1",
      assumes = {"order"},
      strictly = "0/1 0/1 1/1")
  @ReliabilityTest
  void sumInAnyOrderForReal(@Domain(min = 0, max = 9) int x) {
    forReal();
    int sum = x;
    for (int each : Set.of(1, 2, 3)) {
      sum += each;
    }
    assertTrue(sum <= 10);
  }

  @Expect(
      value = "1/2 1/2 0/1",
      assumes = {"order"},
      strictly = "0/1 0/1 1/1")
  @ReliabilityTest
  void drawsInAnyOrder() {
    int sum = Usage.between(0, 9);
    for (int each : Set.of(1, 2, 3)) {
      sum += each;
    }
    assertTrue(sum <= 10);
  }

  @Expect("3/10 7/10 0/1")
  @ReliabilityTest
  void lookUpsStateNothing(@Domain(min = 0, max = 9) int x) {
    assertEquals(Set.of(Role.GUEST, Role.ADMIN), LIMITS.keySet());
    assertThat(new HashSet<>(Set.of(Role.values()))).contains(Role.CLERK).hasSize(3);
    assertEquals(List.of(7), List.copyOf(Set.of(7)));
    assertTrue(Set.of(1, 2, 3).contains(x));
  }

  @Expect("3/10 7/10 0/1")
  @ReliabilityTest
  void lookUpsStateNothingForReal(@Domain(min = 0, max = 9) int x) {
    forReal();
    assertEquals(Set.of(Role.GUEST, Role.ADMIN), LIMITS.keySet());
    assertThat(new HashSet<>(Set.of(Role.values()))).contains(Role.CLERK).hasSize(3);
    assertTrue(Set.of(1, 2, 3).contains(x));
  }

  @Expect("1/1 0/1 0/1")
  @ReliabilityTest
  void fixedOrdersStateNothing() {
    assertEquals("a", new HashSet<>(List.of("a", "b")).iterator().next());
    assertEquals(
        Role.ADMIN, new LinkedHashSet<>(List.of(Role.ADMIN, Role.GUEST)).iterator().next());
    assertEquals(Role.GUEST, EnumSet.allOf(Role.class).iterator().next());
  }
}
