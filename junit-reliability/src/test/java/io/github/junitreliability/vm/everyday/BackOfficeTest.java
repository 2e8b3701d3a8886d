package io.github.junitreliability.vm.everyday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.ImmutableRangeMap;
import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Range;
import com.google.common.collect.RangeMap;
import com.google.common.math.LongMath;
import com.google.common.net.MediaType;
import com.google.common.primitives.Ints;
import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Instant;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.BooleanUtils;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.concurrent.LazyInitializer;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Tests of the kind that code for payroll, logistics and reporting has. */
class BackOfficeTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  static final class Parcel implements Cloneable {
    final int[] weights = {0};

    @Override
    protected Parcel clone() throws CloneNotSupportedException {
      return (Parcel) super.clone();
    }
  }

  enum Carrier {
    POST {
      @Override
      int price(int weight) {
        return 2 + weight;
      }
    },
    COURIER {
      @Override
      int price(int weight) {
        return 3 * weight;
      }
    };

    abstract int price(int weight);
  }

  static class Fixtures {

    void overtimeIsPaid(@Domain(min = 38, max = 44) int hours) {
      BigDecimal pay =
          Stream.of(Math.min(hours, 40) * 2, Math.max(0, hours - 40) * 3)
              .map(BigDecimal::valueOf)
              .reduce(BigDecimal.ZERO, BigDecimal::add)
              .divide(BigDecimal.valueOf(8));
      assertThat(pay).hasScaleOf(2);
    }

    void volatilityIsBounded(@Domain(min = -1, max = 5) int variance) {
      assertEquals(2, BigDecimal.valueOf(variance).sqrt(MathContext.DECIMAL32).intValueExact());
    }

    void lossesAreBracketed(@Domain(min = -1002, max = -998) int amount) {
      assertEquals(
          "(1'000)",
          new DecimalFormat("#,##0;(#,##0)", new DecimalFormatSymbols(Locale.US))
              .format(amount)
              .replace(',', '\''));
    }

    void payslipShowsItsDate(@Domain(min = 1, max = 3) int day) {
      assertEquals(
          "March 02, 2024",
          String.format(Locale.US, "%1$tB %1$td, %1$tY", LocalDate.of(2024, 3, day)));
    }

    void departureShowsItsZone(@Domain(min = 2, max = 5) int month) {
      assertThat(
              DateTimeFormatter.ofPattern("h:mm a z", Locale.US)
                  .format(
                      ZonedDateTime.of(2024, month, 1, 9, 0, 0, 0, ZoneId.of("America/Chicago"))))
          .endsWith("CDT");
    }

    void leapDayIsObserved(@Domain(min = 2022, max = 2028) int year) {
      assertEquals(29, MonthDay.of(2, 29).atYear(year).getDayOfMonth());
      assertTrue(Year.isLeap(year));
    }

    void timestampIsTruncated(
        @Domain(min = 0, max = 2) int seconds, @Domain(min = 0, max = 2) int half) {
      assertThat(
              java.sql.Timestamp.from(Instant.ofEpochSecond(seconds, half * 500_000_000L))
                  .toInstant())
          .isCloseTo(Instant.ofEpochSecond(1), within(400, ChronoUnit.MILLIS));
    }

    void optionalSectionsParse(@Domain(values = {"2024-01", "2024-01-15", "2024/01"}) String text) {
      DateTimeFormatter format =
          new DateTimeFormatterBuilder()
              .appendPattern("uuuu-MM[-dd]")
              .parseDefaulting(ChronoField.DAY_OF_MONTH, 1)
              .toFormatter();
      assertEquals(1, LocalDate.parse(text, format).getDayOfMonth());
    }

    void shortestRouteIsFound(@Domain(min = 1, max = 6) int direct) {
      int[][] cost = {{0, 2, direct}, {9, 0, 2}, {9, 9, 0}};
      int[] best = new int[3];
      Arrays.fill(best, 1, 3, Integer.MAX_VALUE);
      Queue<Map.Entry<Integer, Integer>> open = new PriorityQueue<>(Map.Entry.comparingByValue());
      open.add(Map.entry(0, 0));
      while (!open.isEmpty()) {
        int at = open.poll().getKey();
        for (int to = 0; to < 3; to++) {
          if (best[at] + cost[at][to] < best[to]) {
            best[to] = best[at] + cost[at][to];
            open.add(Map.entry(to, best[to]));
          }
        }
      }
      assertEquals(4, best[2]);
    }

    void parcelFindsItsSlot(@Domain(min = 0, max = 9) int weight) {
      assertThat(Collections.binarySearch(new LinkedList<>(List.of(1, 3, 5, 8)), weight))
          .isNotNegative();
    }

    void queueIsDrainedInBatches(@Domain(min = 0, max = 4) int waiting) {
      var queue = new LinkedBlockingQueue<>(Collections.nCopies(waiting, "job"));
      List<String> batch = new Vector<>();
      queue.drainTo(batch, 2);
      assertThat(batch).hasSameSizeAs(queue);
    }

    void recentPricesAreKept(@Domain(min = 0, max = 5) int time) {
      var prices = new ConcurrentSkipListMap<Integer, String>(Map.of(1, "a", 3, "b"));
      prices.headMap(time, true).clear();
      assertEquals("b", prices.descendingMap().lastEntry().getValue());
    }

    void totalsAreComputedInParallel(@Domain(min = 0, max = 3) int x) {
      assertEquals(5, List.of(1, x, 2).parallelStream().mapToInt(Integer::intValue).sum());
    }

    void latchIsReleased(@Domain(min = 0, max = 3) int done) throws InterruptedException {
      var latch = new java.util.concurrent.CountDownLatch(2);
      for (int i = 0; i < done; i++) {
        latch.countDown();
      }
      assertTrue(latch.await(1, TimeUnit.MILLISECONDS));
    }

    void stampedLockValidates(boolean written) {
      var lock = new java.util.concurrent.locks.StampedLock();
      long stamp = lock.tryOptimisticRead();
      if (written) {
        lock.unlockWrite(lock.writeLock());
      }
      assertTrue(lock.validate(stamp));
    }

    void rulesAreComposed(@Domain(min = 0, max = 12) int x) {
      List<IntPredicate> rules = List.of(n -> n % 2 == 0, n -> n > 3);
      assertThat(rules.stream().reduce(n -> true, IntPredicate::and).negate()).rejects(x);
    }

    void accountNumberIsMasked(@Domain(maxLength = 5, chars = "1a") String number) {
      assertThat(number.replaceAll("\\d(?=\\w{2})", "*")).doesNotStartWith("1").hasLineCount(1);
    }

    void columnsAreSorted(@Domain(maxLength = 2, chars = "aB_") String name) {
      Set<String> columns = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
      Collections.addAll(columns, "A", "b", name);
      assertEquals("A,b", String.join(",", columns));
    }

    void escapesAreTranslated(@Domain(maxLength = 3, chars = "\\n7") String text) {
      assertEquals(1, text.translateEscapes().codePoints().count());
    }

    void exportFitsItsCharset(@Domain(maxLength = 2, chars = "a\u00e9\u20ac") String text)
        throws IOException {
      assertEquals(
          2,
          Charset.forName("ISO-8859-1")
              .newEncoder()
              .encode(java.nio.CharBuffer.wrap(text))
              .remaining());
    }

    void exportIsWrittenForExcel(@Domain(maxLength = 2, chars = "a\u20ac") String text)
        throws IOException {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (var out =
          new java.io.BufferedWriter(new java.io.OutputStreamWriter(bytes, "windows-1252"))) {
        out.write(text);
      }
      assertThat(bytes.toByteArray()).contains(-128);
    }

    void samplesAreStoredAsDoubles(@Domain(from = -1, to = 1, step = 0.5) double sample) {
      ByteBuffer buffer = ByteBuffer.allocate(16);
      buffer.asDoubleBuffer().put(1, sample);
      assertEquals(0, Double.compare(Math.signum(buffer.getDouble(8)), 1));
    }

    void noiseIsRepeatable(@Domain(min = 0, max = 5) long seed) {
      assertThat(new Random(seed).nextGaussian() + new Random(seed).doubles(2).sum())
          .isGreaterThan(2);
    }

    void prototypeIsCloned(@Domain(min = 0, max = 3) int x) throws CloneNotSupportedException {
      Parcel parcel = new Parcel();
      Parcel copy = parcel.clone();
      copy.weights[0] = x;
      assertThat(copy).isNotSameAs(parcel).extracting("weights").isEqualTo(new int[] {2});
    }

    void carriersHaveTheirOwnRates(Carrier carrier, @Domain(min = 1, max = 4) int weight) {
      assertThat(Carrier.class.getEnumConstants()[carrier.ordinal()].price(weight))
          .as(carrier::toString)
          .isIn(4, 5, 6);
    }

    void softFailuresAreCounted(@Domain(min = 0, max = 3) int x) {
      SoftAssertions softly = new SoftAssertions();
      softly.assertThat("n" + x).endsWith("1").hasSize(2);
      softly.assertThat(Optional.of(x)).get().isEqualTo(2);
      assertThat(softly.errorsCollected()).hasSize(1);
    }

    void rangeMapFindsTheZone(@Domain(min = 0, max = 12) int distance) {
      RangeMap<Integer, String> zones =
          ImmutableRangeMap.<Integer, String>builder()
              .put(Range.lessThan(3), "near")
              .put(Range.closed(5, 9), "far")
              .build();
      assertEquals("far", zones.get(distance));
    }

    void indexGroupsByLength(@Domain(maxLength = 2, chars = "ab") String word) {
      assertThat(Multimaps.index(List.of("a", "bb", word), String::length).asMap().get(1))
          .hasSize(2);
    }

    void mediaTypeIsParsed(
        @Domain(values = {"text/csv; charset=utf-8", "image/png", "text"}) String header) {
      assertTrue(MediaType.parse(header).is(MediaType.ANY_TEXT_TYPE));
    }

    void internerSharesInstances(@Domain(min = 0, max = 2) int x) {
      Interner<List<Integer>> interner = Interners.newWeakInterner();
      List<Integer> first = interner.intern(List.of(1));
      assertSame(first, interner.intern(List.of(x)));
    }

    void saturatedArithmeticClamps(@Domain(min = 29, max = 33) int shift) {
      assertEquals(
          Integer.MAX_VALUE, Ints.saturatedCast(LongMath.saturatedMultiply(1L << shift, 1)));
    }

    void booleansAreReadFromText(@Domain(maxLength = 3, chars = "yeson") String text) {
      assertNotNull(BooleanUtils.toBooleanObject(text));
    }

    void classUtilsListInterfaces(boolean linked) {
      assertThat(ClassUtils.getAllInterfaces(linked ? LinkedList.class : ArrayList.class))
          .contains(Deque.class);
    }

    void lazyInitializerRunsOnce(@Domain(min = 0, max = 2) int x) throws Exception {
      assertEquals(2, LazyInitializer.<Integer>builder().setInitializer(() -> 2 / x).get().get());
    }

    void correlationIsStrong(@Domain(min = 0, max = 5) int y) {
      assertTrue(
          new PearsonsCorrelation().correlation(new double[] {1, 2, 3}, new double[] {1, 2, y})
              > 0.9);
    }

    void transformFindsTheMean(@Domain(min = 0, max = 3) int x) {
      assertEquals(
          8,
          new FastFourierTransformer(DftNormalization.STANDARD)
              .transform(new double[] {1, 2, 3, x}, TransformType.FORWARD)[0].getReal());
    }

    void bigFractionsReduce(@Domain(min = 1, max = 12) int n) {
      assertEquals(50, new BigFraction(n, 12).reduce().percentageValue(), 10);
    }
  }
}
