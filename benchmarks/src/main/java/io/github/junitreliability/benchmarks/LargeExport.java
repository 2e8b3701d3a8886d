package io.github.junitreliability.benchmarks;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Random;
import java.util.stream.Stream;

/** A test under a profile of ten million orders, of whose five columns it uses two. */
public final class LargeExport {
  static final Path FILE = Generated.CLASSES.resolve("orders.csv");

  LargeExport() {}

  /** Takes the file for the nanoseconds that splitting each line and adding the amounts takes. */
  public static void main(String[] arguments) throws IOException {
    long start = System.nanoTime();
    try (Stream<String> lines = Files.lines(FILE)) {
      Harness.sink = lines.skip(1).mapToLong(line -> Long.parseLong(line.split(",", -1)[3])).sum();
    }
    Files.writeString(Path.of(arguments[0]), Long.toString(System.nanoTime() - start));
  }

  static void write() throws IOException {
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(FILE)) {
      out.write("id,created,country,amount,quantity\n");
      for (int id = 0; id < 10_000_000; id++) {
        long amount = Math.min(999_999, (long) Math.exp(8 + 1.5 * random.nextGaussian()));
        out.write(
            id
                + ","
                + Instant.ofEpochSecond(1_700_000_000L + id)
                + ",DE,"
                + amount
                + ","
                + (1 + random.nextInt(20))
                + "\n");
      }
    }
  }

  @ReliabilityTest(minReliability = 0.9, minConfidence = 1)
  @UsageProfile("orders.csv")
  void totalIsModest(
      @Domain(min = 0, max = 999_999) int amount, @Domain(min = 1, max = 20) int quantity) {
    assertTrue(amount * quantity <= 2_000_000);
  }
}
