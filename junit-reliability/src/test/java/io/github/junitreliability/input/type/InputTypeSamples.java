package io.github.junitreliability.input.type;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import io.github.junitreliability.junit.Expect;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.UUID;

/** One small test of each kind of input, with its masses as they follow from the manual. */
class InputTypeSamples {
  enum Signal {
    STOP,
    GO
  }

  sealed interface Command permits Deposit, Withdraw, Reset {}

  record Deposit(@Domain(min = 1, max = 2) int amount) implements Command {}

  record Withdraw(@Domain(min = 1, max = 3) int amount, Signal signal) implements Command {}

  enum Reset implements Command {
    SOFT,
    HARD
  }

  sealed interface Answer<T> {}

  record Ok<T>(T value) implements Answer<T> {}

  record Refused<T>(boolean politely) implements Answer<T> {}

  record Pair<A, B>(A first, B second) {}

  static class Item {
    int quantity;
  }

  static class Line extends Item {
    @Domain(from = 0.5, to = 2, step = 0.5)
    BigDecimal price;

    LocalDate due;
    Object cache = new Object();
  }

  static final class Stay {
    final int nights;

    private Stay(int nights) {
      this.nights = nights;
    }

    static Stay of(@Domain(min = 0, max = 4) int nights) {
      assumeTrue(nights > 0);
      return new Stay(12 / (nights - 4));
    }
  }

  static StringBuilder word(@Domain(min = 1, max = 2) int length) {
    return new StringBuilder("x".repeat(length + (Usage.chance(0.5) ? 1 : 0)));
  }

  @ReliabilityTest
  @Expect("1/4 3/4 0")
  void money(@Domain(from = -0.05, to = 0.14, step = 0.01) BigDecimal x) {
    assertTrue(x.signum() < 0 && x.scale() == 2);
  }

  @ReliabilityTest
  @Expect("1/3 2/3 0")
  void listedMoney(@Domain(values = {"1.5", "2.00", "1e30"}) BigDecimal x) {
    assertEquals(new BigDecimal("2.00"), x);
  }

  @ReliabilityTest
  @Expect("1/2 1/2 0")
  void bigInteger(@Domain(min = -3, max = 6) BigInteger x) {
    assertTrue(x.testBit(0));
  }

  @ReliabilityTest
  @Expect("1/5 4/5 0")
  void beyondLong(@Domain(range = "-2e30..2e30 step 1e30") BigInteger x) {
    assertEquals(BigInteger.TEN.pow(30).negate(), x);
  }

  @ReliabilityTest
  @Expect("1/3 2/3 0")
  void decimalBeyondLong(
      @Domain(range = "100000000000000000000.00..100000000000000000000.02") BigDecimal x) {
    assertEquals(new BigDecimal("100000000000000000000.01"), x);
  }

  @ReliabilityTest
  @Expect("90/91 1/91 0")
  void date(@Domain(range = "2023-12-15..2024-03-14") LocalDate x) {
    LocalDate.of(2025, x.getMonth(), x.getDayOfMonth());
  }

  @ReliabilityTest
  @Expect("1/2 1/2 0")
  void listedDate(@Domain(values = {"2024-02-29", "2025-01-01"}) LocalDate x) {
    assertFalse(x.isLeapYear());
  }

  @ReliabilityTest
  @Expect("1/2 1/2 0")
  void month(@Domain(range = "2023-02..2024-02 step P1Y") YearMonth x) {
    assertEquals(29, x.lengthOfMonth());
  }

  @ReliabilityTest
  @Expect("4/9 5/9 0")
  void time(@Domain(range = "11:00..13:00 step PT15M") LocalTime x) {
    assertTrue(x.isBefore(LocalTime.NOON));
  }

  @ReliabilityTest
  @Expect("1/5 4/5 0")
  void dateTime(
      @Domain(range = "1969-12-31T23:59:59.998..1970-01-01T00:00:00.002") LocalDateTime x) {
    assertEquals(LocalDateTime.of(1969, 12, 31, 23, 59, 59, 999_000_000), x);
  }

  @ReliabilityTest
  @Expect("2/5 3/5 0")
  void instant(
      @Domain(range = "2025-01-01T00:00:00Z..2025-01-01T02:00:00+01:00 step PT15M") Instant x) {
    assertTrue(x.getEpochSecond() < 1_735_689_600L + 1800);
  }

  @ReliabilityTest
  @Expect("3/7 4/7 0")
  void duration(@Domain(range = "-PT1.5S..PT1.5S step PT0.5S") Duration x) {
    assertTrue(x.isNegative());
  }

  @ReliabilityTest
  @Expect("1/4 3/4 0")
  void real(@Domain(from = 16_777_215, to = 16_777_217) float x) {
    assertTrue(x < 16_777_216f);
  }

  @ReliabilityTest
  @Expect("1/6 5/6 0")
  void pattern(@Domain(pattern = "[A-B]-(?:x|[0-1])") String x) {
    assertEquals("B-x", x);
  }

  @ReliabilityTest
  @Expect("1/3 2/3 0")
  void repeatedPattern(@Domain(pattern = "a[ab]*", maxLength = 3) String x) {
    assertEquals(1, x.length());
  }

  @ReliabilityTest
  @Expect("3/8 5/8 0")
  void branchingPattern(@Domain(pattern = "a[a-c]|bb|(c|)d{3}c?", length = 2) String x, boolean y) {
    assertTrue(x.charAt(0) == 'a' && y);
  }

  @ReliabilityTest
  @Expect("1/2 1/2 0")
  void patternWithGaps(@Domain(pattern = "\\d|[.]\\.\\Q*\\E") String x) {
    assertEquals("..*", x);
  }

  @ReliabilityTest
  @Expect("3/7 4/7 0")
  void ranges(@Domain(chars = "a-c_0-2") char x) {
    assertTrue(Character.isDigit(x));
  }

  @ReliabilityTest
  @Expect("3/8 5/8 0")
  void set(@Domain(maxLength = 3, min = 1, max = 4) Set<Integer> x) {
    assertTrue(x.contains(2));
  }

  @ReliabilityTest
  @Expect("1/3 2/3 0")
  void setOfAll(@Domain(maxLength = 5) SortedSet<Signal> x) {
    assertEquals(2, x.size());
  }

  @ReliabilityTest
  @Expect("2/7 5/7 0")
  void setOfStrings(@Domain(length = 2) Set<@Domain(maxLength = 2, chars = "ab") String> x) {
    assertTrue(x.contains("ba"));
  }

  @ReliabilityTest
  @Expect("1/9 8/9 0")
  void map(
      @Domain(maxLength = 2)
          Map<@Domain(values = {"a", "b", "c"}) String, @Domain(min = 1, max = 3) Integer> x) {
    assertEquals(3, x.getOrDefault("b", 0));
  }

  @ReliabilityTest
  @Expect("19/20 1/20 0")
  void nulls(@Domain(nulls = 0.05, maxLength = 2, values = "a") List<String> x) {
    x.forEach(String::length);
  }

  @ReliabilityTest
  @Expect("9/16 7/16 0")
  void nullElements(@Domain(length = 2) List<@Domain(nulls = 0.25, min = 0, max = 1) Integer> x) {
    x.forEach(Integer::intValue);
  }

  @ReliabilityTest
  @Expect("1/6 5/6 0")
  void optional(@Domain(min = 1, max = 3) Optional<Integer> x) {
    assertEquals(2, x.orElseThrow());
  }

  @ReliabilityTest
  @Expect("9/20 11/20 0")
  void nestedOptional(@Domain(nulls = 0.1, min = 1, max = 2) Optional<OptionalInt> x) {
    x.orElseThrow().getAsInt();
  }

  @ReliabilityTest
  @Expect("5/18 13/18 0")
  void sealed(@Domain Command x) {
    assertTrue(x == Reset.HARD || (x instanceof Withdraw it && it.amount() == 3));
  }

  @ReliabilityTest
  @Expect("19/27 8/27 0")
  void commands(@Domain(maxLength = 2) List<Command> x) {
    assertTrue(x.stream().noneMatch(Withdraw.class::isInstance));
  }

  @ReliabilityTest
  @Expect("1/8 7/8 0")
  void generic(Pair<Signal, Answer<@Domain(min = 1, max = 2) Integer>> x) {
    assertEquals(new Pair<>(Signal.GO, new Ok<>(2)), x);
  }

  @ReliabilityTest
  @Expect("1/16 15/16 0")
  void plainObject(
      @Domain(fields = {"quantity : 1..2", "due : 2024-02-28..2024-02-29", "cache : null"})
          Line x) {
    assertTrue(
        x.quantity == 2
            && x.price.compareTo(BigDecimal.ONE) == 0
            && x.due.getDayOfMonth() == 29
            && x.cache == null);
  }

  @ReliabilityTest
  @Expect("1/2 1/2 0")
  void factory(@Domain(factory = "of") Stay x) {
    assertTrue(x.nights > -10);
  }

  @ReliabilityTest
  @Expect("1/4 3/4 0")
  void factoryThatDraws(@Domain(length = 2, factory = "word") List<StringBuilder> x) {
    assertTrue(x.get(0).length() == 2 && x.get(1).length() == 2);
  }

  @ReliabilityTest
  @Expect("1/2 1/2 0")
  void textForm(
      @Domain(
              values = {
                "7f000001-0000-1000-8000-000000000000",
                "00000000-0000-4000-8000-000000000000"
              })
          UUID x) {
    assertEquals(4, x.version());
  }
}
