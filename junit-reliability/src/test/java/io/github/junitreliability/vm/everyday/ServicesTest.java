package io.github.junitreliability.vm.everyday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.MoreObjects;
import com.google.common.base.Suppliers;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.EvictingQueue;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.html.HtmlEscapers;
import com.google.common.io.BaseEncoding;
import com.google.common.math.Quantiles;
import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.format.TextStyle;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collections;
import java.util.Currency;
import java.util.Hashtable;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.Stack;
import java.util.StringTokenizer;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.EnumUtils;
import org.apache.commons.lang3.LocaleUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.builder.CompareToBuilder;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.FastMath;
import org.assertj.core.api.Condition;
import org.hamcrest.MatcherAssert;
import org.hamcrest.Matchers;
import org.hamcrest.StringDescription;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Tests of the kind that code for bookings, games and back offices has. */
class ServicesTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  @Retention(RetentionPolicy.RUNTIME)
  @interface Required {}

  record Booking(@Required String name, int guests) {}

  static class Fixtures {

    void seatIsBookedOnce(@Domain(length = 3, min = 1, max = 4) int[] seats) {
      Map<Integer, String> taken = new Hashtable<>();
      for (int seat : seats) {
        assertNull(taken.putIfAbsent(seat, "guest " + seat), "seat " + seat);
      }
    }

    void stayIsPricedByNight(@Domain(min = 0, max = 6) int nights) {
      LocalDateTime in = LocalDateTime.of(2024, 12, 29, 15, 0);
      assertThat(in.plusDays(nights).withHour(11)).isAfter(in).hasYear(2025);
    }

    void refundIsConverted(@Domain(values = {"EUR", "JPY", "KWD", "ZZ"}) String code) {
      Currency currency = Currency.getInstance(code);
      assertThat(
              BigDecimal.valueOf(12.3456)
                  .setScale(currency.getDefaultFractionDigits(), RoundingMode.CEILING))
          .isEqualByComparingTo("12.35");
    }

    void languageIsNegotiated(@Domain(values = {"de-CH", "fr;q=0.4,en", "x_"}) String header) {
      assertEquals(
          Locale.GERMAN,
          Locale.lookup(
              Locale.LanguageRange.parse(header), List.of(Locale.GERMAN, Locale.ENGLISH)));
    }

    void countryHasAName(@Domain(values = {"DE", "FR"}) String country) {
      assertEquals(
          "Germany",
          new Locale.Builder().setRegion(country).build().getDisplayCountry(Locale.ENGLISH));
    }

    void weekdayIsAbbreviated(DayOfWeek day) {
      assertThat(day.getDisplayName(TextStyle.SHORT, Locale.US)).startsWith("S").hasSize(3);
    }

    void isoWeekIsKnown(@Domain(min = 26, max = 31) int day) {
      assertEquals(2024, LocalDate.of(2024, 12, day).get(IsoFields.WEEK_BASED_YEAR));
    }

    void timeoutIsConfigured(@Domain(maxLength = 2, chars = "1MSx") String text) {
      assertThat(Duration.parse("PT" + text)).hasSeconds(60);
    }

    void deadlineCrossesSummerTime(@Domain(min = 0, max = 3) int days) {
      Calendar calendar = Calendar.getInstance(TimeZone.getTimeZone("Europe/Paris"));
      calendar.setTimeInMillis(1_711_700_000_000L);
      calendar.add(Calendar.DATE, days);
      assertEquals(0, calendar.get(Calendar.DST_OFFSET));
    }

    void deckIsShuffledBySeed(@Domain(min = 0, max = 5) int seed) {
      List<Integer> deck =
          IntStream.range(0, 5).boxed().collect(Collectors.toCollection(ArrayList::new));
      Collections.shuffle(deck, new Random(seed));
      Collections.rotate(deck, 1);
      assertThat(deck).first().isEqualTo(4);
    }

    void boardHasAWinner(@Domain(min = 0, max = 2) int row, @Domain(min = 0, max = 2) int column) {
      char[][] board = {"xx.".toCharArray(), "oo.".toCharArray(), "...".toCharArray()};
      board[row][column] = 'x';
      assertThat(Arrays.deepToString(board)).contains("[x, x, x]");
    }

    void bracketsBalance(@Domain(maxLength = 4, chars = "()[") String text) {
      Stack<Character> open = new Stack<>();
      for (char each : text.toCharArray()) {
        if (each != ')') {
          open.push(each);
        } else {
          assertEquals('(', open.pop());
        }
      }
      assertTrue(open.empty());
    }

    void expressionIsTokenised(@Domain(maxLength = 4, chars = "1+ ") String text) {
      assertEquals(3, new StringTokenizer(text, "+", true).countTokens());
    }

    void wordsAreCounted(@Domain(maxLength = 4, chars = "ab ") String text) {
      Map<String, Long> counts =
          Arrays.stream(text.split("\\s+"))
              .collect(
                  Collectors.groupingBy(Function.identity(), TreeMap::new, Collectors.counting()));
      assertThat(counts).hasEntrySatisfying("a", count -> assertThat(count).isOne());
    }

    void emojiCountsOnce(@Domain(min = 65534, max = 65538) int codePoint) {
      assertEquals(2, new StringBuilder().appendCodePoint(codePoint).toString().length());
    }

    void pagesAreSliced(@Domain(min = 0, max = 4) int page) {
      assertThat(
              Stream.iterate(1, n -> n + 1)
                  .limit(7)
                  .skip(page * 3L)
                  .takeWhile(n -> n <= page * 3 + 3))
          .hasSize(3);
    }

    void scoresAreFlattened(@Domain(maxLength = 3, min = 0, max = 2) List<Integer> counts) {
      IntSummaryStatistics scores =
          counts.stream()
              .flatMapToInt(n -> IntStream.rangeClosed(1, n))
              .sorted()
              .summaryStatistics();
      assertThat(scores.getSum()).isEven();
    }

    void rolesAreUnmodifiable(@Domain(min = 0, max = 2) int x) {
      Set<Integer> roles =
          Collections.unmodifiableSet(Collections.synchronizedSet(new TreeSet<>(Set.of(1))));
      assertThatIllegalStateException()
          .isThrownBy(
              () -> {
                if (x == 0) {
                  roles.clear();
                } else if (roles.contains(x)) {
                  throw new IllegalStateException();
                }
              })
          .withNoCause();
    }

    void metadataIsWeaklyHeld(@Domain(min = 0, max = 2) int x) {
      Object[] owners = {new Object(), new Object(), null};
      Map<Object, Integer> metadata = new WeakHashMap<>();
      metadata.put(owners[0], 1);
      metadata.put(owners[x], 2);
      assertEquals(2, metadata.size());
    }

    void workersShareATotal(@Domain(min = 0, max = 3) int x) throws Exception {
      var pool = java.util.concurrent.Executors.newSingleThreadExecutor();
      try {
        assertEquals(3, pool.submit(() -> 6 / x).get());
      } finally {
        pool.shutdown();
      }
    }

    void changesAreBroadcast(@Domain(min = 0, max = 2) int value) {
      var support = new java.beans.PropertyChangeSupport(this);
      List<Object> seen = new ArrayList<>();
      support.addPropertyChangeListener(event -> seen.add(event.getNewValue()));
      support.firePropertyChange("value", 1, value);
      assertThat(seen).hasOnlyElementsOfType(Integer.class).hasSize(1);
    }

    void requiredFieldsAreValidated(boolean named, @Domain(min = 0, max = 2) int guests)
        throws Exception {
      Booking booking = new Booking(named ? "a" : null, guests);
      for (Field field : Booking.class.getDeclaredFields()) {
        if (field.isAnnotationPresent(Required.class)) {
          assertNotNull(field.get(booking), field.getName());
        }
      }
      assertThat(booking).returns(1, Booking::guests).hasNoNullFieldsOrProperties();
    }

    void bookingsAreFiltered(@Domain(min = 0, max = 3) int guests) {
      assertThat(List.of(new Booking("a", guests), new Booking("b", 1)))
          .filteredOn("guests", 1)
          .map(Booking::name)
          .containsOnly("b");
    }

    void vectorIsNormalised(
        @Domain(from = -1, to = 1, step = 0.5) float x,
        @Domain(from = 0, to = 1, step = 0.5) float y) {
      float length = (float) Math.hypot(x, y);
      assertThat(new float[] {x / length, y / length})
          .containsExactly(new float[] {0, 1}, within(0.3f));
    }

    void bearingWrapsAround(@Domain(min = -4, max = 4) int quarter) {
      assertEquals(
          90, Math.IEEEremainder(Math.toDegrees(quarter * Math.PI / 2), 360), Math.ulp(360.0));
    }

    void addressIsUnsigned(@Domain(min = -3, max = 3) int address) {
      assertThat(Integer.toUnsignedString(Integer.reverseBytes(address), 16)).hasSizeGreaterThan(7);
    }

    void nameYieldsAStableId(@Domain(maxLength = 1, chars = "abc") String name) {
      assertTrue(
          UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_16)).getMostSignificantBits()
              > 0);
    }

    void endpointHasAPort(@Domain(min = 442, max = 444) int port) throws Exception {
      java.net.URL url = java.net.URI.create("https://shop.example:" + port + "/a").toURL();
      assertEquals(url.getDefaultPort(), url.getPort());
    }

    void attachmentHasAnExtension(@Domain(maxLength = 3, chars = "a./") String name) {
      assertTrue(new java.io.File(name).getName().lastIndexOf('.') > 0);
    }

    void memoisedSupplierRunsOnce(@Domain(min = 0, max = 3) int calls) {
      int[] runs = {0};
      Supplier<Integer> once = Suppliers.memoize(() -> ++runs[0]);
      IntStream.range(0, calls).forEach(i -> once.get());
      assertEquals(1, runs[0]);
    }

    void listsArePartitioned(@Domain(min = 0, max = 4) int size) {
      assertEquals(
          List.of(5),
          Iterables.getLast(Lists.partition(ContiguousSet.closed(1, 5).asList(), size)));
    }

    void powerSetDoubles(@Domain(maxLength = 3, min = 0, max = 2) List<Integer> xs) {
      assertThat(Sets.powerSet(Sets.newLinkedHashSet(xs))).hasSize(4);
    }

    void escaperEscapes(@Domain(maxLength = 2, chars = "a<&") String text) {
      assertEquals(text, HtmlEscapers.htmlEscaper().escape(text));
    }

    void base32RoundTrips(@Domain(min = 0, max = 40) byte value) {
      assertThat(BaseEncoding.base32().omitPadding().encode(new byte[] {value})).startsWith("A");
    }

    void evictingQueueKeepsTheNewest(@Domain(maxLength = 3, min = 0, max = 2) List<Integer> xs) {
      Queue<Integer> queue = EvictingQueue.create(2);
      queue.addAll(xs);
      assertEquals(1, Quantiles.median().compute(queue));
    }

    void toStringHelperOmitsNulls(boolean named) {
      assertEquals(
          "Booking{guests=1}",
          MoreObjects.toStringHelper(Booking.class)
              .omitNullValues()
              .add("name", named ? "a" : null)
              .add("guests", 1)
              .toString());
    }

    void stringsArePaddedAndCompared(@Domain(maxLength = 3, chars = "aB ") String text) {
      assertThat(
              StringUtils.difference(StringUtils.center(StringUtils.swapCase(text), 3, '*'), "*A*"))
          .isEmpty();
    }

    void enumUtilsFindConstants(@Domain(values = {"may", "JUNE", "never"}) String name) {
      assertEquals(Month.MAY, EnumUtils.getEnumIgnoreCase(Month.class, name, Month.JANUARY));
    }

    void compareToBuilderChains(@Domain(min = 0, max = 2) int x, @Domain(min = 0, max = 2) long y) {
      assertTrue(
          new CompareToBuilder().append(x, 1).append(new long[] {y}, new long[] {1}).toComparison()
              < 0);
    }

    void localeUtilsParse(@Domain(values = {"en_GB", "en-GB", "EN"}) String name) {
      assertEquals(Locale.UK, LocaleUtils.toLocale(name));
    }

    void integralConverges(@Domain(min = 1, max = 3) int upper) {
      assertEquals(
          2,
          new SimpsonIntegrator()
              .integrate(1000, new PolynomialFunction(new double[] {0, 1}), 0, upper),
          1e-6);
    }

    void poissonTailIsSmall(@Domain(min = 0, max = 6) int k) {
      assertTrue(new PoissonDistribution(2).cumulativeProbability(k) > 0.9);
    }

    void splineInterpolates(@Domain(from = 0, to = 4, step = 0.5) double x) {
      assertTrue(
          new SplineInterpolator()
                  .interpolate(new double[] {0, 1, 3}, new double[] {0, 2, 0})
                  .value(x)
              > 1);
    }

    void fastMathAgrees(@Domain(from = -1, to = 1, step = 0.25) double x) {
      assertEquals(Math.exp(x), FastMath.exp(x) + FastMath.min(0, FastMath.sin(x)), 1e-9);
    }

    void mathErrorsHaveMessages(@Domain(min = -2, max = 1) int n) {
      assertThatThrownBy(() -> CombinatoricsUtils.factorial(n)).hasMessageContaining("-1");
    }

    void hamcrestDescribesAMismatch(@Domain(min = 8, max = 11) int x) {
      StringDescription description = new StringDescription();
      Matchers.closeTo(10, 0.5).describeMismatch((double) x, description);
      MatcherAssert.assertThat(description.toString(), Matchers.startsWith("<9.0>"));
    }

    void assertjComparesArrays(@Domain(length = 3, min = 0, max = 2) int[] xs) {
      assertThat(xs).containsSubsequence(0, 2).doesNotContain(1);
    }

    void assertjUsesConditions(@Domain(maxLength = 3, min = 0, max = 2) List<Integer> xs) {
      assertThat(xs)
          .withFailMessage("odd ones in %s", xs)
          .areAtLeast(2, new Condition<>(x -> x % 2 == 0, "even"));
    }

    void assertjSatisfiesEach(@Domain(min = 0, max = 3) int guests) {
      assertThat(Stream.of(new Booking("a", guests)))
          .allSatisfy(booking -> assertThat(booking.guests()).isStrictlyBetween(0, 3));
    }
  }
}
