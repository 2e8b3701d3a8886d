package io.github.junitreliability.vm.everyday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ComparisonChain;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.MoreCollectors;
import com.google.common.collect.Streams;
import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.text.NumberFormat;
import java.time.Clock;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.ListIterator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.mutable.MutableInt;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.stat.Frequency;
import org.hamcrest.MatcherAssert;
import org.hamcrest.Matchers;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Tests of the kind that code for accounts, insurance and messaging has. */
class AccountsTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  static final class Account {
    final String name;
    BigDecimal balance;

    Account(String name, int balance) {
      this.name = name;
      this.balance = BigDecimal.valueOf(balance);
    }

    void withdraw(BigDecimal amount) {
      if (amount.compareTo(balance) > 0) {
        throw new IllegalArgumentException(
            String.format("%s lacks %s", name, amount.subtract(balance)));
      }
      balance = balance.subtract(amount);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Account account && name.equals(account.name);
    }

    @Override
    public int hashCode() {
      return Objects.hash(name);
    }

    @Override
    public String toString() {
      return "Account[" + name + ", " + balance + "]";
    }
  }

  static class Fixtures {

    void transferKeepsTheTotal(@Domain(min = -2, max = 12) int amount) {
      Account from = new Account("a", 10);
      Account to = new Account("b", 0);
      from.withdraw(BigDecimal.valueOf(amount));
      to.balance = to.balance.add(BigDecimal.valueOf(amount));
      assertThat(List.of(from, to)).extracting(account -> account.balance.signum()).containsOnly(1);
    }

    void overdraftNamesTheAccount(@Domain(min = 9, max = 12) int amount) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> new Account("a", 10).withdraw(BigDecimal.valueOf(amount)))
          .withMessageMatching("a lacks [12]");
    }

    void accountsAreEqualByName(@Domain(maxLength = 1, chars = "ab") String name) {
      assertThat(new Account(name, 1))
          .isEqualTo(new Account("a", 2))
          .hasSameHashCodeAs(new Account("a", 3));
    }

    void richestAccountIsFound(@Domain(min = 0, max = 4) int x, @Domain(min = 0, max = 4) int y) {
      assertThat(
              Stream.of(new Account("a", x), new Account("b", y))
                  .max(
                      Comparator.comparing((Account account) -> account.balance)
                          .thenComparing(
                              account -> account.name,
                              Comparator.nullsFirst(Comparator.naturalOrder()))))
          .hasValueSatisfying(account -> assertEquals("a", account.name));
    }

    void annuityIsAffordable(
        @Domain(min = 1, max = 5) int years,
        @Domain(from = 0.01, to = 0.05, step = 0.01) double rate) {
      assertTrue(Math.round(10_000 * rate / (1 - Math.pow(1 + rate, -years))) < 4000);
    }

    void premiumIsShownAsAPercentage(@Domain(from = 0.1, to = 0.2, step = 0.0125) double share) {
      NumberFormat format = NumberFormat.getPercentInstance(Locale.UK);
      format.setMinimumFractionDigits(1);
      assertThat(format.format(share)).endsWith(".0%");
    }

    void remainderIsAllocated(@Domain(min = 97, max = 103) int cents) {
      BigInteger[] split = BigInteger.valueOf(cents).divideAndRemainder(BigInteger.valueOf(3));
      assertThat(split[1]).isZero();
    }

    void amountIsReadFromAForm(@Domain(maxLength = 3, chars = "1.e-") String text) {
      assertThat(new BigDecimal(text)).isPositive();
    }

    void policyRenewsMonthly(
        @Domain(min = 28, max = 31) int day, @Domain(min = 1, max = 3) int months) {
      LocalDate start = LocalDate.of(2023, 1, day);
      assertEquals(months, ChronoUnit.MONTHS.between(start, start.plus(Period.ofMonths(months))));
    }

    void claimIsPaidOnTheNextFriday(@Domain(min = 1, max = 14) int day) {
      assertThat(LocalDate.of(2024, 2, day).with(TemporalAdjusters.nextOrSame(DayOfWeek.FRIDAY)))
          .isBetween("2024-02-01", "2024-02-09");
    }

    void statementIsStamped(@Domain(min = 0, max = 3) int hours) {
      Clock clock =
          Clock.offset(
              Clock.fixed(Instant.parse("2024-01-01T21:00:00Z"), ZoneId.of("Europe/Athens")),
              Duration.ofHours(hours));
      assertThat(LocalDateTime.now(clock).format(DateTimeFormatter.ISO_LOCAL_DATE_TIME))
          .startsWith("2024-01-02");
    }

    void callLengthIsShown(@Domain(min = 58, max = 63) int seconds) {
      Duration length = Duration.ofSeconds(seconds);
      assertEquals("1:01", length.toMinutesPart() + ":" + "%02d".formatted(length.toSecondsPart()));
    }

    void phoneNumberIsNormalised(@Domain(maxLength = 4, chars = "+0 1") String number) {
      assertThat(number.replace(" ", "").replaceFirst("^00", "+")).matches("\\+\\d+");
    }

    void mailAddressHasADomain(@Domain(maxLength = 4, chars = "a@.") String address) {
      String domain = address.substring(address.indexOf('@') + 1);
      assertThat(domain).isNotBlank().doesNotContain("@").isLowerCase();
    }

    void longMessageIsSplit(@Domain(min = 0, max = 9) int length) {
      List<String> parts =
          Pattern.compile(".{1,4}")
              .matcher("x".repeat(length))
              .results()
              .map(java.util.regex.MatchResult::group)
              .toList();
      assertThat(parts).last(org.assertj.core.api.InstanceOfAssertFactories.STRING).hasSize(4);
    }

    void initialsAreCapitals(@Domain(maxLength = 3, chars = "ab ") String name) {
      assertEquals(
          "A.B.",
          Stream.of(name.split(" "))
              .map(word -> Character.toUpperCase(word.charAt(0)) + ".")
              .collect(Collectors.joining()));
    }

    void basicCredentialsAreEncoded(@Domain(maxLength = 2, chars = "a:") String user) {
      assertThat(
              Base64.getEncoder().encodeToString((user + ":x").getBytes(StandardCharsets.US_ASCII)))
          .endsWith("==");
    }

    void queryStringIsDecoded(@Domain(maxLength = 3, chars = "a%2+") String query) {
      assertEquals(" ", java.net.URLDecoder.decode(query, StandardCharsets.UTF_8));
    }

    void eventIsReadFromJson(@Domain(min = 8, max = 11) int id) throws IOException {
      assertEquals(
          10,
          new com.fasterxml.jackson.databind.ObjectMapper()
              .readTree("{\"id\": " + id + "}")
              .path("id")
              .asInt());
    }

    void inboxIsPartitioned(@Domain(maxLength = 3, min = 0, max = 3) List<Integer> ages) {
      Map<Boolean, Set<Integer>> parts =
          ages.stream()
              .collect(
                  Collectors.partitioningBy(
                      age -> age > 1,
                      Collectors.mapping(age -> age % 2, Collectors.toUnmodifiableSet())));
      assertThat(parts.get(true)).isSubsetOf(parts.get(false));
    }

    void repeatedMessagesAreDropped(@Domain(length = 3, min = 0, max = 3) List<Integer> ids) {
      Set<Integer> seen = ConcurrentHashMap.newKeySet();
      assertThat(ids.stream().filter(seen::add)).hasSameElementsAs(List.of(0, 1));
    }

    void historyCanBeUndone(@Domain(min = 0, max = 4) int steps) {
      ListIterator<String> history = new ArrayList<>(List.of("a", "b", "c")).listIterator(3);
      for (int i = 0; i < steps; i++) {
        history.previous();
      }
      history.set("x");
      assertThat(history).hasNext();
    }

    void transitionsAreAllowed(Thread.State from, Thread.State to) {
      Map<Thread.State, Set<Thread.State>> allowed =
          new EnumMap<>(
              Map.of(
                  Thread.State.NEW,
                  EnumSet.of(Thread.State.RUNNABLE),
                  Thread.State.RUNNABLE,
                  EnumSet.complementOf(EnumSet.of(Thread.State.NEW))));
      assertThat(allowed.getOrDefault(from, Set.of())).contains(to);
    }

    void deliveryIsRetried(@Domain(min = 0, max = 4) int failures) {
      int[] tries = {0};
      Callable<String> send =
          () -> {
            if (tries[0]++ < failures) {
              throw new IOException("try " + tries[0]);
            }
            return "sent";
          };
      assertDoesNotThrow(
          () -> {
            for (int left = 2; ; left--) {
              try {
                return send.call();
              } catch (IOException e) {
                if (left == 0) {
                  throw new UncheckedIOException(e);
                }
              }
            }
          });
    }

    void repliesAreCombined(@Domain(min = 0, max = 3) int x) {
      CompletableFuture<Integer> late = new CompletableFuture<>();
      CompletableFuture<Integer> both =
          late.thenCombine(CompletableFuture.completedFuture(2), Math::floorMod);
      if (x > 0) {
        late.complete(x);
      } else {
        late.completeExceptionally(new IOException());
      }
      assertEquals(1, both.join());
    }

    void tenantIsScoped(@Domain(min = 0, max = 2) int tenant) {
      ThreadLocal<Deque<Integer>> scope = new InheritableThreadLocal<>();
      if (tenant > 0) {
        scope.set(new ArrayDeque<>(List.of(tenant)));
      }
      try {
        assertEquals(
            2, Objects.requireNonNullElseGet(scope.get(), ArrayDeque<Integer>::new).peekLast());
      } finally {
        scope.remove();
      }
    }

    void movingAverageIsSmooth(@Domain(length = 3, from = 0, to = 1, step = 0.5) double[] samples) {
      assertThat(DoubleStream.of(samples).summaryStatistics().getAverage()).isBetween(0.3, 0.7);
    }

    void immutableListIsSorted(@Domain(min = 0, max = 3) int x) {
      assertThat(ImmutableList.sortedCopyOf(List.of(2, x, 1)).reverse()).startsWith(2, 2);
    }

    void comparisonChainOrders(@Domain(min = 0, max = 2) int x, boolean urgent) {
      assertTrue(
          ComparisonChain.start().compareTrueFirst(urgent, true).compare(x, 1).result() <= 0);
    }

    void charMatcherCollapses(@Domain(maxLength = 4, chars = "a- ") String text) {
      assertEquals("a_a", CharMatcher.anyOf("- ").trimAndCollapseFrom(text, '_'));
    }

    void keyValuesAreSplit(@Domain(maxLength = 3, chars = "a=&") String text) {
      assertThat(Splitter.on('&').withKeyValueSeparator('=').split(text)).containsOnlyKeys("a");
    }

    void streamsAreZipped(@Domain(maxLength = 3, min = 0, max = 2) List<Integer> xs) {
      assertEquals(
          2,
          Streams.zip(xs.stream(), Stream.of(1, 2), (a, b) -> a * b)
              .collect(MoreCollectors.onlyElement()));
    }

    void stringUtilsFindBetween(@Domain(maxLength = 4, chars = "[]a") String text) {
      assertEquals(
          "a", StringUtils.defaultIfBlank(StringUtils.substringBetween(text, "[", "]"), "none"));
    }

    void objectUtilsFindTheMedian(@Domain(min = 0, max = 4) int x) {
      assertEquals(2, ObjectUtils.median(1, x, 3));
    }

    void mutableIntCounts(@Domain(min = 0, max = 4) int x) {
      MutableInt count = new MutableInt(x);
      count.increment();
      assertTrue(org.apache.commons.lang3.Range.of(2, 3).contains(count.toInteger()));
    }

    void binomialLawHasItsMode(@Domain(min = 0, max = 6) int k) {
      assertTrue(new BinomialDistribution(6, 0.4).probability(k) > 0.2);
    }

    void frequenciesAccumulate(@Domain(maxLength = 3, min = 0, max = 2) List<Integer> xs) {
      Frequency frequency = new Frequency();
      xs.forEach(x -> frequency.addValue(x.longValue()));
      assertTrue(frequency.getCumPct(1) > 0.5);
    }

    void vectorsHaveAnAngle(@Domain(min = -2, max = 2) int x, @Domain(min = 0, max = 1) int y) {
      assertTrue(Vector3D.angle(new Vector3D(x, y, 0), Vector3D.PLUS_I) < 1);
    }

    void hamcrestChecksEveryItem(@Domain(maxLength = 3, min = 0, max = 3) List<Integer> xs) {
      MatcherAssert.assertThat(
          "sizes",
          xs,
          Matchers.both(Matchers.<Integer>iterableWithSize(2))
              .and(Matchers.not(Matchers.hasItems(0, 3))));
    }
  }
}
