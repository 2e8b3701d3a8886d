package io.github.junitreliability.vm.everyday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.text.MessageFormat;
import java.text.NumberFormat;
import java.text.ParseException;
import java.text.SimpleDateFormat;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Tests of the kind that code for scheduling, billing and infrastructure has. */
class OperationsTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  sealed interface Figure permits Circle, Square {}

  record Circle(double radius) implements Figure {}

  record Square(int side) implements Figure {}

  static final class Refusal extends RuntimeException {
    Refusal(String message, Throwable cause) {
      super(message, cause);
    }
  }

  static final class Person {
    final String name;
    final int age;
    final List<String> tags;

    Person(String name, int age, List<String> tags) {
      this.name = name;
      this.age = age;
      this.tags = tags;
    }

    @Override
    public String toString() {
      return name + " (" + age + ")";
    }
  }

  static class Fixtures {

    void backOffIsCapped(@Domain(min = 0, max = 12) int attempt) {
      assertThat(Duration.ofMillis((long) Math.min(30_000, 100 * Math.pow(2, attempt))).toString())
          .doesNotContain(".");
    }

    void tokenBucketRefills(
        @Domain(min = 0, max = 5) int requests, @Domain(min = 0, max = 3) int seconds) {
      Semaphore tokens = new Semaphore(1);
      tokens.release(seconds);
      assertTrue(tokens.tryAcquire(requests), () -> "%d left".formatted(tokens.availablePermits()));
    }

    void lockGuardsTheLedger(@Domain(min = -2, max = 2) int amount) {
      var lock = new java.util.concurrent.locks.ReentrantReadWriteLock();
      Deque<Integer> ledger = new ArrayDeque<>();
      lock.writeLock().lock();
      try {
        if (amount > 0) {
          ledger.push(amount);
        }
      } finally {
        lock.writeLock().unlock();
      }
      assertThat(ledger).singleElement().isEqualTo(2);
    }

    void shiftsDoNotOverlap(
        @Domain(min = 6, max = 14) int start, @Domain(min = 1, max = 4) int hours) {
      LocalTime from = LocalTime.of(start, 30);
      assertThat(from.plusHours(hours)).isBeforeOrEqualTo(LocalTime.NOON);
    }

    void meetingIsInOfficeHours(@Domain(min = 0, max = 23) int hour) {
      OffsetDateTime time = OffsetDateTime.parse("2024-07-01T00:00:00+02:00").withHour(hour);
      assertThat(time.atZoneSameInstant(ZoneId.of("America/New_York")).getHour()).isBetween(9, 17);
    }

    void quarterIsLabelled(@Domain(min = 1, max = 12) int month) {
      assertEquals(
          "2024-Q3",
          YearMonth.of(2024, month)
              .atEndOfMonth()
              .format(DateTimeFormatter.ofPattern("yyyy-'Q'Q")));
    }

    void headerDateIsParsed(@Domain(min = 1, max = 4) int day) {
      assertEquals(
          3,
          ZonedDateTime.parse(
                  "Mon, " + day + " Jun 2024 10:00:00 GMT", DateTimeFormatter.RFC_1123_DATE_TIME)
              .getDayOfMonth());
    }

    void workdaysAreCounted(@Domain(min = 0, max = 9) int days) {
      LocalDate start = LocalDate.of(2024, 5, 1);
      assertEquals(
          3,
          start
              .datesUntil(start.plusDays(days))
              .filter(day -> day.getDayOfWeek().getValue() < 6)
              .count());
    }

    void legacyDateIsParsed(@Domain(min = 28, max = 31) int day) throws ParseException {
      SimpleDateFormat format = new SimpleDateFormat("dd MMM yyyy", Locale.ENGLISH);
      format.setLenient(false);
      assertThat(format.parse(day + " Feb 2024")).hasMonth(2);
    }

    void sqlDateConverts(@Domain(min = 1, max = 3) int day) {
      assertEquals(
          LocalDate.of(2024, 1, 2),
          java.sql.Date.valueOf(LocalDate.of(2024, 1, day)).toLocalDate());
    }

    void interestCompounds(@Domain(min = 1, max = 6) int years) {
      assertThat(
              BigDecimal.valueOf(1000)
                  .multiply(new BigDecimal("1.035").pow(years), MathContext.DECIMAL64))
          .isCloseTo(new BigDecimal("1100"), withinPercentage(3));
    }

    void amountIsParsedByLocale(@Domain(maxLength = 3, chars = "1,.") String text)
        throws ParseException {
      assertEquals(1.1, NumberFormat.getInstance(Locale.GERMANY).parse(text).doubleValue());
    }

    void priceHasNoTrailingZeros(@Domain(min = 95, max = 115) int cents) {
      assertEquals(
          3, new BigDecimal(cents).movePointLeft(2).stripTrailingZeros().toPlainString().length());
    }

    void sizeIsReadable(@Domain(min = 1000, max = 1100) long bytes) {
      assertThat(
              bytes < 1024 ? bytes + " B" : String.format(Locale.ROOT, "%.1f KiB", bytes / 1024.0))
          .endsWith(".0 KiB");
    }

    void versionsAreOrdered(@Domain(min = 0, max = 11) int minor) {
      int[] mine =
          Pattern.compile("\\.")
              .splitAsStream("1." + minor + ".0")
              .mapToInt(Integer::parseInt)
              .toArray();
      assertThat(Arrays.compare(mine, new int[] {1, 9, 5})).isNegative();
    }

    void passwordIsStrong(@Domain(maxLength = 3, chars = "aB1!") String password) {
      assertThat(password)
          .containsPattern("\\d")
          .matches(text -> text.chars().anyMatch(Character::isUpperCase), "has a capital");
    }

    void templateIsFilled(@Domain(min = 8, max = 11) int count) {
      String text =
          Pattern.compile("\\$\\{(\\w+)}")
              .matcher("${n} items")
              .replaceAll(
                  found ->
                      Matcher.quoteReplacement(
                          String.valueOf(Map.of("n", count).get(found.group(1)))));
      assertThat(text).isEqualToIgnoringCase("10 ITEMS");
    }

    void textBlockIsIndented(@Domain(min = -1, max = 3) int width) {
      assertEquals(2, "a\n b\n".indent(width).lines().findFirst().orElseThrow().length());
    }

    void tokenIsDecoded(@Domain(maxLength = 3, chars = "QQ=_") String token) {
      assertEquals("41", HexFormat.of().formatHex(Base64.getUrlDecoder().decode(token)));
    }

    void frameIsRead(@Domain(min = 0, max = 5) int length) throws IOException {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      new DataOutputStream(bytes).writeUTF("x".repeat(length));
      assertEquals(
          2,
          new DataInputStream(new ByteArrayInputStream(bytes.toByteArray(), 0, 5))
              .readUTF()
              .length());
    }

    void readerDecodes(@Domain(maxLength = 2, chars = "a\u00fc\n") String text) throws IOException {
      assertEquals(
          "\u00fc",
          new BufferedReader(
                  new InputStreamReader(
                      new ByteArrayInputStream(text.getBytes(StandardCharsets.ISO_8859_1)),
                      StandardCharsets.ISO_8859_1))
              .readLine());
    }

    void pathStaysInsideItsRoot(@Domain(values = {"a", "../b", "a/../c"}) String name) {
      assertTrue(java.nio.file.Path.of("root").resolve(name).normalize().startsWith("root"));
    }

    void permissionsAreMasked(@Domain(min = 0, max = 15) int mask) {
      BitSet granted = BitSet.valueOf(new long[] {mask});
      granted.andNot(BitSet.valueOf(new byte[] {2}));
      assertEquals(2, granted.cardinality());
    }

    void dependenciesHaveNoCycle(
        @Domain(min = 0, max = 2) int from, @Domain(min = 0, max = 2) int to) {
      Map<Integer, Set<Integer>> edges =
          new HashMap<>(
              Map.of(0, new HashSet<>(Set.of(1)), 1, new HashSet<>(Set.of(2)), 2, new HashSet<>()));
      edges.get(from).add(to);
      while (edges.entrySet().removeIf(entry -> entry.getValue().isEmpty())) {
        edges.values().forEach(targets -> targets.retainAll(edges.keySet()));
      }
      assertThat(edges).isEmpty();
    }

    void listenersMayUnsubscribe(@Domain(min = 0, max = 3) int leaver) {
      List<Integer> listeners = new ArrayList<>(List.of(0, 1, 2));
      for (Integer each : listeners) {
        if (each == leaver) {
          listeners.remove(each);
        }
      }
      assertThat(new CopyOnWriteArrayList<>(listeners)).isSorted().startsWith(0);
    }

    void eventsAreSummarised(@Domain(maxLength = 3, min = 0, max = 3) List<Integer> sizes) {
      double spread =
          sizes.stream()
              .collect(
                  Collectors.teeing(
                      Collectors.maxBy(Integer::compare),
                      Collectors.averagingInt(x -> x),
                      (most, mean) -> most.orElse(0) - mean));
      assertThat(spread).isLessThan(1);
    }

    void shapesHaveAreas(boolean round, @Domain(min = 0, max = 4) int size) {
      Figure figure = round ? new Circle(size) : new Square(size);
      double area =
          figure instanceof Circle circle
              ? Math.PI * circle.radius() * circle.radius()
              : Math.pow(((Square) figure).side(), 2);
      assertThat(area)
          .satisfiesAnyOf(a -> assertThat(a).isZero(), a -> assertThat(a).isGreaterThan(10));
    }

    void closingFailureIsSuppressed(@Domain(min = 0, max = 3) int step) {
      Throwable thrown =
          catchThrowable(
              () -> {
                try (AutoCloseable resource = () -> Objects.checkIndex(step, 2)) {
                  throw new Refusal("step " + step, null);
                }
              });
      assertThat(thrown).isExactlyInstanceOf(Refusal.class).hasNoSuppressedExceptions();
    }

    void rootCauseIsKept(@Domain(min = 0, max = 3) int code) {
      assertThatExceptionOfType(Refusal.class)
          .isThrownBy(
              () -> {
                throw new Refusal("outer", new IOException("code " + code));
              })
          .havingRootCause()
          .withMessageEndingWith("2");
    }

    void validCallsDoNotThrow(@Domain(min = 0, max = 3) int x) {
      assertThatCode(() -> List.of(1, 2).subList(0, x)).doesNotThrowAnyException();
    }

    void circuitOpensAfterFailures(@Domain(length = 4) boolean[] failures) {
      AtomicReference<String> state = new AtomicReference<>("closed");
      AtomicInteger streak = new AtomicInteger();
      for (boolean failed : failures) {
        if (streak.updateAndGet(n -> failed ? n + 1 : 0) == 2) {
          state.compareAndSet("closed", "open");
        }
      }
      assertThat(state).hasValue("closed");
    }

    void keyIsPrime(@Domain(min = 0, max = 20) int offset) {
      assertTrue(
          BigInteger.TWO
              .pow(600)
              .multiply(BigInteger.TEN)
              .add(BigInteger.valueOf(offset))
              .mod(BigInteger.valueOf(1000))
              .isProbablePrime(20));
    }

    void pluralIsChosen(@Domain(min = 0, max = 3) int files) {
      assertEquals(
          "2 files",
          MessageFormat.format(
              "{0,choice,0#no files|1#one file|1<{0,number,integer} files}", files));
    }

    void dtoIsCopied(@Domain(min = 0, max = 3) int age) {
      assertThat(List.of(new Person("a", age, List.of("x"))))
          .usingRecursiveFieldByFieldElementComparatorIgnoringFields("name")
          .containsExactly(new Person("b", 2, List.of("x")));
    }
  }
}
