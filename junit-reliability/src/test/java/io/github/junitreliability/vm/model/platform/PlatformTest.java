package io.github.junitreliability.vm.model.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTimeout;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import io.github.junitreliability.explore.Explored;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.result.Undecided;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.text.DateFormat;
import java.text.SimpleDateFormat;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.WeekFields;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collections;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Scanner;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.ThreadLocalRandom;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.slf4j.LoggerFactory;

/** Time, randomness, locales and logging. */
class PlatformTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  @Test
  void theClockAndUnseededRandomnessAreNoFunctionOfTheInput() {
    Explored explored = Explored.of(Unknown.class, "varies");
    assertThat(explored.masses()).isEqualTo("0 0 1");
    assertThat(explored.outcomes(Outcome.Grey.class))
        .extracting(Outcome.Grey::reason)
        .containsOnly(Undecided.NOT_A_FUNCTION);
  }

  @Test
  void theWorldOutsideIsLeftToTheRealJvm() {
    Explored explored = Explored.of(Unknown.class, "reachesOut");
    assertThat(explored.masses()).isEqualTo("0 0 1");
    assertThat(explored.outcomes(Outcome.Grey.class))
        .extracting(Outcome.Grey::reason)
        .containsOnly(Undecided.NOT_MODELLED);
  }

  static class Unknown {
    void varies(@Domain(min = 0, max = 12) int source) {
      switch (source) {
        case 10 -> Calendar.getInstance().get(Calendar.YEAR);
        case 11 -> new SimpleDateFormat("yy").parse("24", new java.text.ParsePosition(0));
        case 0 -> UUID.randomUUID().toString().charAt(0);
        case 1 -> new SplittableRandom().nextInt();
        case 2 -> ThreadLocalRandom.current().nextInt(5);
        case 3 -> Collections.shuffle(Arrays.asList(1, 2));
        case 4 -> LocalDate.now().getYear();
        case 5 -> Instant.now().isAfter(Instant.EPOCH);
        case 6 -> new Date().getTime();
        case 7 -> Math.random();
        case 8 -> new SecureRandom().nextInt();
        case 9 -> ThreadLocalRandom.current().nextGaussian();
        default -> assertTimeout(Duration.ofSeconds(1), () -> {});
      }
    }

    void reachesOut(@Domain(min = 0, max = 8) int way) throws Exception {
      switch (way) {
        case 7 -> File.createTempFile("none", null);
        case 6 -> {
          System.setErr(new PrintStream(new ByteArrayOutputStream()));
          Logger.getLogger("quiet").info("seen");
        }
        case 0 -> new File("none").exists();
        case 1 -> java.nio.file.Files.exists(Path.of("none"));
        case 2 -> new Scanner(System.in).nextInt();
        case 3 -> Logger.getLogger("quiet").setLevel(Level.ALL);
        case 4 -> System.setProperty("none", "1");
        case 5 -> java.nio.file.Files.readString(Path.of("pom.xml"));
        default -> org.mockito.Mockito.mockStatic(Unknown.class);
      }
    }
  }

  static class Fixtures {

    void stampsWhatItNeverReads(@Domain(min = 0, max = 3) int quantity) {
      record Order(
          String id, Instant placed, ZonedDateTime due, Date seen, Random tokens, int quantity) {}
      Order order =
          new Order(
              "o-" + UUID.randomUUID(),
              Instant.now(),
              ZonedDateTime.now(),
              new Date(),
              new SecureRandom(),
              quantity);
      System.out.println(order.id() + " at " + order.placed());
      assertNotNull(order.due());
      assertTrue(order.quantity() > 1 && !order.id().isEmpty());
    }

    void parsesARegion(boolean summer) {
      ZonedDateTime time =
          ZonedDateTime.parse("2024-0" + (summer ? 7 : 1) + "-01T10:00Z[Europe/Paris]");
      assertEquals(12, time.getHour());
    }

    void namesAMonthAlone(@Domain(min = 0, max = 2) int month, boolean polish) throws Exception {
      SimpleDateFormat format =
          new SimpleDateFormat("MMMM", Locale.forLanguageTag(polish ? "pl" : "en"));
      String name = format.format(new GregorianCalendar(2024, month, 9).getTime());
      assertEquals(name, format.format(format.parse(name)));
      assertTrue(name.equals("luty") || name.equals("March"));
    }

    void formatsADateByStyle(@Domain(min = 0, max = 4) int style) {
      Date date = new GregorianCalendar(2024, Calendar.MARCH, 9).getTime();
      assertTrue(DateFormat.getDateInstance(style, Locale.US).format(date).contains("March"));
    }

    void namesFiles(@Domain(min = 0, max = 2) int depth) {
      int parts = 0;
      for (Path part : new File("a/".repeat(depth) + "b").toPath()) {
        parts += part.toFile().getName().length();
      }
      assertEquals(2, parts);
    }

    void asksItsSurroundings(boolean known) throws Exception {
      assertEquals(System.getenv("PATH"), System.getenv().get("PATH"));
      assertEquals(1, "a".getBytes(known ? "windows-1252" : "no-such-charset").length);
    }

    void countsDays(@Domain(min = 0, max = 400) int days) {
      LocalDate date = LocalDate.of(2023, 12, 1).plusDays(days);
      assertTrue(date.getDayOfWeek() != DayOfWeek.MONDAY || date.getMonthValue() > 6);
    }

    void knowsTimeZones(@Domain(min = 0, max = 30) int hours) {
      ZonedDateTime time =
          ZonedDateTime.of(2024, 3, 30, 12, 0, 0, 0, ZoneId.of("Europe/Berlin")).plusHours(hours);
      assertEquals(ZoneOffset.ofHours(1), time.getOffset());
      assertNotNull(time.withZoneSameInstant(ZoneId.systemDefault()));
    }

    void refusesAnUnknownZone(boolean known) {
      ZoneId.of(known ? "Asia/Tokyo" : "Asia/Atlantis");
    }

    void namesMonths(@Domain(min = 1, max = 12) int month) {
      String text =
          LocalDate.of(2024, month, 1)
              .format(DateTimeFormatter.ofPattern("EEE d MMMM", Locale.FRANCE));
      assertTrue(text.startsWith("lun.") || text.endsWith("bre"));
    }

    void countsWeeks(@Domain(min = 1, max = 14) int day) {
      assertEquals(1, LocalDate.of(2022, 1, day).get(WeekFields.of(Locale.GERMANY).weekOfYear()));
    }

    void parsesDates(@Domain(min = 27, max = 32) int day) {
      assertEquals(Month.FEBRUARY, LocalDate.parse("2024-02-" + day).getMonth());
    }

    void drawsFromASeed(@Domain(min = 0, max = 9) int x) {
      assertTrue(new Random(7).nextInt(10) + new SplittableRandom(3).nextInt(4) > x);
    }

    void seedsLater(@Domain(min = 0, max = 9) int x) {
      Random random = new Random();
      random.setSeed(3);
      assertTrue(random.nextInt(10) > x);
    }

    void mapsJson(@Domain(min = 0, max = 3) int x) throws IOException {
      assertEquals(
          "{\"a\":2}",
          new com.fasterxml.jackson.databind.ObjectMapper().writeValueAsString(Map.of("a", x)));
    }

    void keepsSkipListsInOrder(@Domain(min = 0, max = 4) int x, @Domain(min = 0, max = 4) int y) {
      assertEquals(2, new ConcurrentSkipListSet<>(List.of(x, 2, y)).first());
    }

    void keepsThreadLocals(@Domain(min = 0, max = 4) int x) {
      ThreadLocal<Integer> local = ThreadLocal.withInitial(() -> 2);
      local.set(local.get() + x);
      assertEquals(4, local.get());
    }

    void setsTheDefaultLocale(boolean german) {
      Locale before = Locale.getDefault();
      Locale.setDefault(german ? Locale.GERMANY : Locale.US);
      String text = String.format("%.1f", 1.5);
      Locale.setDefault(before);
      assertEquals("1,5", text);
    }

    void logsOnlyAtTheRealLevels(@Domain(min = 0, max = 4) int x) {
      Logger logger = Logger.getLogger("quiet");
      logger.fine(() -> "" + 1 / x);
      logger.log(Level.FINE, "x {0}", x);
      System.getLogger("quiet").log(System.Logger.Level.DEBUG, () -> "" + 1 / x);
      org.slf4j.Logger other = LoggerFactory.getLogger(Fixtures.class);
      other.info("x {}", x);
      other.atDebug().addArgument(x).log("x {}");
      if (x == 1) {
        logger.severe(() -> "" + 1 / (x - 1));
      }
      assertFalse(logger.isLoggable(Level.FINEST) || other.isDebugEnabled());
    }
  }
}
