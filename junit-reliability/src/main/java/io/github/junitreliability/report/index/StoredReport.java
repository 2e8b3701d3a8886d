package io.github.junitreliability.report.index;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.Verdict;
import io.github.junitreliability.report.format.ReliabilityRange;
import io.github.junitreliability.report.json.Json;
import io.github.junitreliability.report.json.JsonReport;
import io.github.junitreliability.result.Interval;
import io.github.junitreliability.result.Masses;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;

/** Reads back as much of a JSON report as the index shows. */
public final class StoredReport {
  /** The scalars outside arrays, by their JSON Pointer. */
  private final Map<String, String> values = new HashMap<>();

  private StoredReport() {}

  /**
   * Reads one file.
   *
   * @throws IOException if it is no report of a known format version
   */
  public static IndexEntry read(Path file) throws IOException {
    StoredReport report = new StoredReport();
    try (InputStream in = Files.newInputStream(file);
        JsonParser parser = Json.FACTORY.createParser(in)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.START_ARRAY) {
          parser.skipChildren();
        } else if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
          report.values.put(
              parser.getParsingContext().pathAsPointer().toString(), parser.getText());
        }
      }
      return report.entry();
    } catch (IOException | IllegalArgumentException e) {
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new IOException(file + " is not a readable reliability report: " + cause, e);
    }
  }

  private IndexEntry entry() {
    String version = text("/formatVersion");
    if (!version.equals(Integer.toString(JsonReport.FORMAT_VERSION))) {
      throw new IllegalArgumentException(
          "its formatVersion is " + version + "; merge with the release that wrote it");
    }
    Masses masses = Masses.of(fraction("/success"), fraction("/failure"));
    return new IndexEntry(
        text("/test"),
        values.get("/profile"),
        Verdict.valueOf(text("/verdict")),
        masses,
        reliability(masses),
        fraction("/minReliability"),
        Instant.ofEpochMilli(Long.parseLong(text("/finishedAt"))));
  }

  private ReliabilityRange reliability(Masses masses) {
    for (String interval : List.of("/sample/reliability/", "/usageStatistics/reliability/")) {
      if (values.containsKey(interval + "level")) {
        return ReliabilityRange.of(
            new Interval(
                Double.parseDouble(text(interval + "lower")),
                Double.parseDouble(text(interval + "upper")),
                Double.parseDouble(text(interval + "level"))));
      }
    }
    return ReliabilityRange.of(masses);
  }

  private BigFraction fraction(String pointer) {
    Fraction fraction = Fraction.parse(text(pointer + "/exact"));
    return new BigFraction(fraction.numerator(), fraction.denominator());
  }

  private String text(String pointer) {
    String value = values.get(pointer);
    if (value == null) {
      throw new IllegalArgumentException("it has no " + pointer.substring(1));
    }
    return value;
  }
}
