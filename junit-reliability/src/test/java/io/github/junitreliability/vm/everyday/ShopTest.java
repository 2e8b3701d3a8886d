package io.github.junitreliability.vm.everyday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.text.SimpleDateFormat;
import java.time.Clock;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Comparator;
import java.util.Date;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.GregorianCalendar;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Properties;
import java.util.Queue;
import java.util.Scanner;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Tests of the kind that a shop's code has. */
class ShopTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  enum Status {
    NEW,
    PAID,
    SHIPPED
  }

  record Order(String id, Status status, int amount) {}

  static class Fixtures {

    void discountNeverExceedsTheTotal(
        @Domain(min = 1, max = 6) int quantity, @Domain(min = 0, max = 4) int tenths) {
      BigDecimal total = new BigDecimal("19.99").multiply(BigDecimal.valueOf(quantity));
      BigDecimal discount =
          total.multiply(BigDecimal.valueOf(tenths, 1)).setScale(2, RoundingMode.HALF_EVEN);
      assertThat(total.subtract(discount)).isGreaterThan(new BigDecimal("30"));
    }

    void instalmentsAddUp(
        @Domain(min = 95, max = 110) long cents, @Domain(min = 1, max = 4) int parts) {
      BigDecimal total = BigDecimal.valueOf(cents, 2);
      BigDecimal each = total.divide(BigDecimal.valueOf(parts), 2, RoundingMode.DOWN);
      assertEquals(0, each.multiply(BigDecimal.valueOf(parts)).compareTo(total));
    }

    void groupsOrdersByStatus(Status a, Status b, @Domain(min = 1, max = 3) int amount) {
      Map<Status, Integer> sums =
          Stream.of(new Order("a", a, amount), new Order("b", b, 2))
              .collect(
                  Collectors.groupingBy(
                      Order::status,
                      () -> new EnumMap<>(Status.class),
                      Collectors.summingInt(Order::amount)));
      assertThat(sums).containsEntry(Status.PAID, 2);
    }

    void ranksOrders(@Domain(min = 0, max = 3) int x, @Domain(min = 0, max = 3) int y) {
      List<Order> orders =
          new ArrayList<>(
              List.of(
                  new Order("b", Status.NEW, x),
                  new Order("a", Status.NEW, y),
                  new Order("c", Status.NEW, 2)));
      orders.sort(Comparator.comparingInt(Order::amount).reversed().thenComparing(Order::id));
      assertThat(orders).extracting(Order::id).containsExactly("a", "c", "b");
    }

    void duplicateKeysAreRefused(@Domain(min = 0, max = 3) int x, @Domain(min = 0, max = 3) int y) {
      assertEquals(3, Stream.of(x, y, 2).collect(Collectors.toMap(k -> k, k -> "v" + k)).size());
    }

    void statusIsParsed(@Domain(values = {"new", "PAID", "lost", ""}) String text) {
      assertTrue(
          EnumSet.range(Status.NEW, Status.PAID)
              .contains(Status.valueOf(text.toUpperCase(Locale.ROOT))));
    }

    void cacheEvictsTheEldest(@Domain(length = 3, min = 0, max = 2) int[] keys) {
      Map<Integer, Integer> cache =
          new LinkedHashMap<>(4, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) {
              return size() > 2;
            }
          };
      for (int key : keys) {
        cache.merge(key, 1, Integer::sum);
      }
      assertThat(cache).containsKey(0);
    }

    void taxBracketIsFound(@Domain(min = -10, max = 300) int income) {
      NavigableMap<Integer, Double> rates = new TreeMap<>(Map.of(0, 0.0, 100, 0.2, 200, 0.4));
      assertTrue(income * rates.floorEntry(income).getValue() < 100);
    }

    void invoiceIsDueOnAWorkday(@Domain(min = 0, max = 20) int days) {
      LocalDate due =
          LocalDate.of(2024, 1, 20)
              .plusDays(days)
              .with(TemporalAdjusters.lastDayOfMonth())
              .plusMonths(2);
      assertThat(due.getDayOfWeek()).isNotIn(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY);
    }

    void customerIsOfAge(
        @Domain(min = 2004, max = 2008) int year, @Domain(min = 1, max = 12) int month) {
      assertThat(
              Period.between(
                      LocalDate.of(year, month, 15),
                      LocalDate.now(
                          Clock.fixed(Instant.parse("2024-06-01T00:00:00Z"), ZoneOffset.UTC)))
                  .getYears())
          .isGreaterThanOrEqualTo(18);
    }

    void sessionExpires(@Domain(min = 0, max = 100) int minutes) {
      Instant start = Instant.EPOCH;
      assertThat(Duration.between(start, start.plus(minutes, ChronoUnit.MINUTES)))
          .isLessThan(Duration.ofHours(1));
    }

    void legacyDatesAreFormatted(@Domain(min = 0, max = 5) int days) {
      SimpleDateFormat format = new SimpleDateFormat("yyyy-MM-dd", Locale.US);
      format.setTimeZone(TimeZone.getTimeZone("UTC"));
      assertEquals("1970-01-03", format.format(new Date(TimeUnit.DAYS.toMillis(days))));
    }

    void calendarRollsOver(@Domain(min = 0, max = 5) int days) {
      Calendar calendar = new GregorianCalendar(2024, Calendar.FEBRUARY, 27);
      calendar.add(Calendar.DAY_OF_MONTH, days);
      assertEquals(Calendar.MARCH, calendar.get(Calendar.MONTH));
    }

    void cardNumberPassesLuhn(@Domain(length = 3, chars = "0123456789") String digits) {
      int sum = 0;
      for (int i = 0; i < digits.length(); i++) {
        int digit = Character.getNumericValue(digits.charAt(i)) * (i % 2 + 1);
        sum += digit > 9 ? digit - 9 : digit;
      }
      assertEquals(0, sum % 10);
    }

    void ibanChecksumHolds(@Domain(min = 0, max = 30) int check) {
      assertEquals(
          BigInteger.ONE,
          new BigInteger("3704004405320130001314" + String.format("%02d", check + 70))
              .mod(BigInteger.valueOf(97)));
    }

    void csvLineIsSplit(@Domain(maxLength = 4, chars = "a, ") String line) {
      assertThat(
              Arrays.stream(line.split(","))
                  .map(String::strip)
                  .filter(Predicate.not(String::isEmpty))
                  .toList())
          .hasSize(1);
    }

    void slugHasNoAccents(@Domain(maxLength = 2, chars = "a\u00e9 -") String title) {
      assertTrue(
          Normalizer.normalize(title, Normalizer.Form.NFD)
              .replaceAll("\\p{M}", "")
              .matches("[a-z]+"));
    }

    void skuIsRecognised(@Domain(maxLength = 4, chars = "A1-") String sku) {
      Matcher matcher = Pattern.compile("(?<group>[A-Z]+)-(\\d+)").matcher(sku);
      assertTrue(matcher.matches());
      assertEquals("A", matcher.group("group"));
    }

    void commandIsDispatched(@Domain(maxLength = 3, chars = "adel") String command) {
      int code =
          switch (command) {
            case "add" -> 1;
            case "del" -> 2;
            default -> throw new IllegalArgumentException("unknown " + command);
          };
      assertEquals(1, code);
    }

    void queryIsEncoded(@Domain(maxLength = 2, chars = "a &") String value) {
      assertEquals(value, java.net.URLEncoder.encode(value, StandardCharsets.UTF_8));
    }

    void linkIsResolved(@Domain(min = 8, max = 11) int id) {
      assertEquals(
          "/orders/10",
          java.net
              .URI
              .create("https://shop.example/orders/")
              .resolve(Integer.toString(id))
              .getPath());
    }

    void receiptIsHashed(@Domain(min = 0, max = 3) int id) throws Exception {
      assertTrue(
          java.security.MessageDigest.getInstance("SHA-256")
                  .digest(("r" + id).getBytes(StandardCharsets.UTF_8))[1]
              > 0);
    }

    void packetHasAChecksum(@Domain(min = 0, max = 7) int id) {
      java.util.zip.CRC32 crc = new java.util.zip.CRC32();
      crc.update(ByteBuffer.allocate(4).putInt(id).array());
      assertEquals(0, crc.getValue() % 2);
    }

    void headerRoundTrips(@Domain(min = -300, max = 300) int value) {
      ByteBuffer buffer =
          ByteBuffer.allocate(8)
              .order(ByteOrder.LITTLE_ENDIAN)
              .putShort((short) value)
              .put((byte) value)
              .flip();
      assertEquals(buffer.getShort(), buffer.get());
    }

    void settingsAreLoaded(@Domain(min = 8, max = 12) int limit) throws IOException {
      Properties settings = new Properties();
      settings.load(new StringReader("limit=" + limit + "\nname=x"));
      assertEquals(10, Integer.parseInt(settings.getProperty("limit")));
    }

    void reportHasItsLines(@Domain(min = 0, max = 3) int rows) throws IOException {
      StringWriter text = new StringWriter();
      try (PrintWriter out = new PrintWriter(text)) {
        for (int i = 0; i < rows; i++) {
          out.printf("%-4s|%3d%n", "r" + i, i);
        }
      }
      try (BufferedReader in = new BufferedReader(new StringReader(text.toString()))) {
        assertEquals(2, in.lines().count());
      }
    }

    void inputIsScanned(@Domain(maxLength = 3, chars = "1 x") String input) {
      try (Scanner scanner = new Scanner(input)) {
        assertEquals(1, scanner.nextInt());
      }
    }

    void missingCustomerIsReported(@Domain(min = 0, max = 4) int id) {
      Map<Integer, String> names = Map.of(1, "Ann", 2, " ");
      assertThatThrownBy(
              () ->
                  Optional.ofNullable(names.get(id))
                      .filter(name -> !name.isBlank())
                      .orElseThrow(() -> new NoSuchElementException("customer " + id)))
          .isInstanceOf(NoSuchElementException.class)
          .hasMessage("customer 3");
    }

    void allFieldsAreChecked(@Domain(min = 0, max = 5) int amount) {
      Order order = new Order("a", Status.NEW, amount);
      SoftAssertions.assertSoftly(
          softly -> {
            softly.assertThat(order.amount()).isPositive().isLessThan(4);
            softly.assertThat(List.of(order)).extracting(Order::amount).doesNotContain(2);
          });
    }

    void paymentCompletes(@Domain(min = -2, max = 3) int amount) {
      CompletableFuture<Integer> payment =
          CompletableFuture.completedFuture(amount).thenApply(x -> 6 / x).exceptionally(e -> -1);
      assertThat(payment).isCompletedWithValue(3);
    }

    void auditProxySeesCalls(@Domain(min = 0, max = 3) int x) {
      List<String> calls = new ArrayList<>();
      IntUnaryOperator service =
          (IntUnaryOperator)
              Proxy.newProxyInstance(
                  getClass().getClassLoader(),
                  new Class<?>[] {IntUnaryOperator.class},
                  (proxy, method, arguments) -> {
                    calls.add(method.getName());
                    return 6 / (Integer) arguments[0];
                  });
      assertEquals(3, service.applyAsInt(x));
      assertEquals(List.of("applyAsInt"), calls);
    }

    void urgentJobsComeFirst(@Domain(maxLength = 3, min = 0, max = 3) List<Integer> jobs) {
      Queue<Integer> queue = new PriorityQueue<>(Comparator.reverseOrder());
      queue.addAll(jobs);
      assertEquals(3, queue.remove());
    }

    void averageIsStable(@Domain(maxLength = 3, min = 0, max = 4) List<Integer> ratings) {
      assertEquals(2.0, ratings.stream().mapToInt(Integer::intValue).average().orElse(0), 0.4);
    }

    void idIsParsed(@Domain(length = 1, chars = "0afz-") String last) {
      assertEquals(4, UUID.fromString("123e4567-e89b-42d3-a456-55664244000" + last).version());
    }

    void stockIsReserved(@Domain(min = 0, max = 4) int wanted) {
      Map<String, LongAdder> stock = new ConcurrentHashMap<>();
      stock.computeIfAbsent("a", key -> new LongAdder()).add(wanted);
      java.util.concurrent.BlockingQueue<Long> queue = new ArrayBlockingQueue<>(2);
      for (long i = 0; i < stock.get("a").sum(); i++) {
        queue.add(i);
      }
      assertFalse(queue.isEmpty());
    }

    void labelIsLocalised(@Domain(min = 1, max = 4) int day) {
      assertEquals(
          "02.03.2024",
          LocalDate.of(2024, 3, day)
              .format(
                  DateTimeFormatter.ofLocalizedDate(FormatStyle.MEDIUM)
                      .withLocale(Locale.GERMANY)));
    }
  }
}
