package io.github.junitreliability.junit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.ReliabilityTest;
import io.qameta.allure.Allure;
import java.io.BufferedReader;
import java.io.FileReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInfo;

/** Tests with calls that cannot change their outcome, on domains too wide to enumerate. */
class HarmlessSamples {
  private static final String HALF = "1/2 1/2 0/1";
  private static List<String> build;
  private static String firstLine;

  record Event(UUID id, long at, Instant when, long amount) {}

  @BeforeAll
  static void load(TestInfo info) throws IOException {
    build = Files.readAllLines(Path.of("pom.xml"));
    try (BufferedReader in =
        new BufferedReader(new FileReader("pom.xml", StandardCharsets.UTF_8))) {
      firstLine = in.readLine();
    }
    assertTrue(info.getTestMethod().isEmpty());
  }

  @ReliabilityTest(minConfidence = 1)
  @Expect(HALF)
  void dataOfTheClass(long x) {
    assertTrue(x >= 0 && build.get(0).equals(firstLine));
  }

  @ReliabilityTest(minConfidence = 1)
  @Expect(HALF)
  void resource(long x) throws Exception {
    Properties limits = new Properties();
    try (InputStream in = getClass().getResourceAsStream("limits.properties")) {
      limits.load(in);
    }
    String again = Files.readString(Path.of(getClass().getResource("limits.properties").toURI()));
    assertTrue(
        x >= Long.parseLong(limits.getProperty("least"))
            && again.startsWith("least")
            && getClass().getResource("/none") == null);
  }

  @ReliabilityTest(minConfidence = 1)
  @Expect(HALF)
  void timeZone(long x) {
    assertTrue(x >= Instant.EPOCH.atZone(ZoneId.of("Europe/Berlin")).getHour() - 1);
  }

  @ReliabilityTest(minConfidence = 1)
  @Expect(HALF)
  void testInfo(long x, TestInfo info) {
    System.out.println("in " + info.getDisplayName());
    assertTrue(x >= 0 && info.getTestMethod().orElseThrow().getName().equals("testInfo"));
  }

  @ReliabilityTest(minConfidence = 1)
  @Expect(HALF)
  void allure(long x) {
    Allure.feature("tax");
    Allure.step("note");
    Allure.addAttachment("input", "x = " + x);
    long y = Allure.step("compute", () -> Allure.parameter("x", x));
    Allure.step(
        "check",
        step -> {
          assertTrue(step.parameter("y", y) >= 0);
        });
  }

  @ReliabilityTest(minConfidence = 1)
  @Expect(HALF)
  void timesAndIdsThatNobodyReads(long x) {
    long start = System.nanoTime();
    Event event = new Event(UUID.randomUUID(), System.currentTimeMillis(), Instant.now(), x);
    assertTrue(event.amount() >= 0 && event.at() > 0);
    long took = System.nanoTime() - start;
    System.out.println(
        "took "
            + took / 1000
            + ", "
            + TimeUnit.NANOSECONDS.toMillis(took)
            + ", "
            + Duration.between(event.when(), Instant.now()).toMillis());
    System.out.printf("%s at %s, %.1f%n", event.id(), event.when(), took / 1e6);
  }

  @ReliabilityTest(timeBudget = "1s")
  @Expect("1/2 0/1 1/2")
  void aTimeThatIsRead(long x) {
    long start = System.nanoTime();
    assertTrue(x >= 0 || System.nanoTime() - start < Long.MAX_VALUE / 2);
  }
}
